; Trains what part.asm leaves out, as the dialects do not agree on it: macros, loops, local labels,
; includes and text definitions.
SCREEN  equ     4000h
WIDTH   equ     32

copy    macro   from,to,size
        ld      hl,from
        ld      de,to
        ld      bc,size
        ldir
        endm

point   macro   row,column
        ld      hl,SCREEN + row * WIDTH + column
        ld      (cursor),hl
        ld      a,row+1
        endm

        org     100h
cursor: dw      0

        rept    300
        proc
clear:  point   0,4
        copy    cursor,SCREEN,8
.next:  ld      (hl),a
        inc     hl
        djnz    .next
        jr      z,.done
        copy    clear,cursor,2
.done:  ret
        endp
        endr

; Every line is searched for definitions once there is one.
#define BLANK   ' '

        rept    200
        ld      a,BLANK
        endr
        include "plain.asm"
