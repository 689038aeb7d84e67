;-------------------------------------------------------------------------------
; The usual kinds of line, in about their usual shares.
;-------------------------------------------------------------------------------

ROWS            equ     24
LAST_ROW        equ     ROWS - 1
STATUS_PORT     equ     0x80
READY_MASK      equ     %00000010
BUFFER_SIZE     equ     2 * WIDTH + 1

; Shows the title, and then each line of the menu.
;
; Changes all registers.
show_menu:
        push    ix
        point   0,4
        ld      hl,title                ; It ends in a zero.
        call    print_string
        copy    pattern,SCREEN,8
        ld      ix,handlers
        ld      b,LAST_ROW
.next_row:
        ld      e,(ix+0)
        ld      d,(ix+1)
        ld      a,d
        or      e                       ; The table ends in a zero too.
        jr      z,.done
        ex      de,hl
        inc     ix
        inc     ix
        djnz    .next_row
.done:  point   LAST_ROW,0
        pop     ix
        ret

; Sends the string at HL.
print_string:
	LD	A,(HL)
	AND	7FH		; Drop the mark.
	RET	Z
	CP	'a'
	CALL	NC,wait_until_ready
	OUT	(STATUS_PORT+1),A
	INC	HL
	JP	print_string

wait_until_ready
	push	af
.poll	in	a,(STATUS_PORT)
	bit	1,a
	jr	z,.poll
	ld	de,$0120
	add	hl,de
	ld	(cursor),hl
	xor	a
	sbc	hl,de
	rrca
	pop	af
	ret

        if      BUFFER_SIZE > 255
        ld      bc,BUFFER_SIZE
        else
        ld      c,BUFFER_SIZE
        endif

handlers:
        dw      show_menu, print_string
        dw      0
title:  db      "Main menu",13,10,0
pattern:
        db      $18,$3C,$7E,$FF,$FF,$7E,$3C,$18
        defb    READY_MASK              ; This is a byte by itself.
        defb    12
buffer: ds      4
