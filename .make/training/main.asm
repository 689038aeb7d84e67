; Shows the compiler what a long source is made of. The examples are so short that their profile is
; mostly that of starting up. The result is never run.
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
        endm

        org     100h
cursor: dw      0

        rept    150
        proc
        include "part.asm"
        endp
        endr

; Every line is searched for definitions once there is one.
#define BLANK   ' '

        rept    50
        proc
        include "part.asm"
        ld      a,BLANK
        endp
        endr
