;-------------------------------------------------------------------------------
; The usual kinds of line, in about their usual shares, and in spellings that most dialects have.
; The source for training has many copies of this, each with a number in the place of NNN.
;-------------------------------------------------------------------------------

ROWSNNN         equ     24
LAST_ROWNNN     equ     ROWSNNN - 1
STATUS_PORTNNN  equ     80h             ; Bit 1 says that it is ready.
READYNNN:       equ     00000010b
BUFFER_SIZENNN  equ     2 * ROWSNNN + 1

; Shows the title, and then each line of the menu.
;
; Changes all registers.
show_menuNNN:
        push    ix
        ld      hl,titleNNN             ; It ends in a zero.
        call    printNNN
        ld      hl,patternNNN
        ld      de,4000h
        ld      bc,8
        ldir
        ld      ix,handlersNNN
        ld      b,LAST_ROWNNN
rowNNN: ld      e,(ix+0)
        ld      d,(ix+1)
        ld      a,d
        or      e                       ; The table ends in a zero too.
        jr      z,doneNNN
        ex      de,hl
        inc     ix
        inc     ix
        djnz    rowNNN
doneNNN:
        pop     ix
        ret

; Sends the string at HL.
printNNN:
	LD	A,(HL)
	AND	7FH		; Drop the mark.
	RET	Z
	CP	'a'
	CALL	NC,wait_until_readyNNN
	OUT	(STATUS_PORTNNN+1),A
	INC	HL
	JP	printNNN

wait_until_readyNNN:
	push	af
pollNNN:	in	a,(STATUS_PORTNNN)
	bit	1,a
	jr	z,pollNNN
	ld	a,(bufferNNN)
	ld	c,a
	ld	de,12 * (ROWSNNN + 1) & $FFFE
	add	hl,de
	ld	(bufferNNN+2),hl
	ld	(hl),0
	xor	a
	sbc	hl,de
	rrca
	pop	af
	ret

        if      BUFFER_SIZENNN > 255
        ld      bc,BUFFER_SIZENNN
        else
        ld      c,BUFFER_SIZENNN
        endif

handlersNNN:
        dw      show_menuNNN, printNNN
        dw      0
titleNNN:
        db      "Main menu",13,10,0
patternNNN:
        db      $18,$3C,$7E,$FF,$FF,$7E,$3C,$18
        defb    READYNNN                ; This is a byte by itself.
        defb    12
bufferNNN:
        ds      4
