; A program for the Spectrum 128 with code in three pages, which all run at C000h.
;
;   zedasm --test -o spectrum128.tap spectrum128.asm
;
; A .sna or a .nex works as well. Each page paints a third of the screen, and signs `visitors`.

        .machine zx128

; Bank N goes into page N, so the switched region comes first. Pages 2 and 5 are also the memory
; from 4000h to BFFFh, and are left alone here.
        .region paged, $C000, $4000, banks=8
        .region fixed, $8000, $4000
        .region work, $7000, $1000, ram

PAGING_PORT     equ     $7FFD
BASIC_ROM       equ     %00010000       ; keeps the ROM of the 48K machine in place
ATTRIBUTES      equ     $5800
THIRD           equ     256             ; character cells

BLUE            equ     1 << 3          ; as the colour of the paper
GREEN           equ     4 << 3
YELLOW          equ     6 << 3

; Calls a routine in any page, and comes back to the present one. Changes A, BC and HL.
        macro   far_call routine
        ld      a,bank(routine)
        ld      hl,routine
        call    call_in_page
        endm

        .section variables, work
current:        ds      1               ; the port cannot be read, so its page is kept here
visitors:       ds      3

        .section main, fixed
start:  di
        call    paint
.rest:  jr      .rest

paint:  xor     a
        call    set_page
        far_call paint_sky
        far_call paint_beach
        ret

; Puts page A at C000h. Changes A and BC.
set_page:
        ld      (current),a
        or      BASIC_ROM
        ld      bc,PAGING_PORT
        out     (c),a
        ret

; Calls HL with page A in place.
call_in_page:
        ld      bc,(current)
        push    bc
        call    set_page
        call    .to_hl
        pop     bc
        ld      a,c
        jr      set_page
.to_hl: jp      (hl)

; Gives the third of the screen at HL the colours in A.
fill_third:
        ld      b,THIRD & $FF
.next:  ld      (hl),a
        inc     hl
        djnz    .next
        ret

        .section sky, paged, bank=1
paint_sky:
        ld      a,bank(paint_sky)
        ld      (visitors),a
        ld      hl,ATTRIBUTES
        ld      a,BLUE
        jp      fill_third

        .section sea, paged, bank=3
paint_sea:
        ld      a,bank(paint_sea)
        ld      (visitors+1),a
        ld      hl,ATTRIBUTES+THIRD
        ld      a,GREEN
        jp      fill_third

        .section beach, paged, bank=4
paint_beach:
        far_call paint_sea              ; one page can call another, through the fixed code
        ld      a,bank(paint_beach)
        ld      (visitors+2),a
        ld      hl,ATTRIBUTES+2*THIRD
        ld      a,YELLOW
        jp      fill_third

        .test   "a page can be switched in and called"
        ld      a,bank(paint_sea)
        call    set_page
        call    paint_sea
        .expect peek(ATTRIBUTES+THIRD) == GREEN && peek(ATTRIBUTES+2*THIRD-1) == GREEN
        .expect peek(ATTRIBUTES) == 0
        .endtest

        .test   "a far call comes back to the page that it left"
        ld      a,6
        call    set_page
        ld      a,$A5
        ld      ($C000),a
        far_call paint_beach
        .expect peek(current) == 6 && peek($C000) == $A5
        .endtest

        .test   "every page paints its third"
        call    paint
        .expect peek(visitors) == 1 && peek(visitors+1) == 3 && peek(visitors+2) == 4
        .expect peek(ATTRIBUTES) == BLUE && peek(ATTRIBUTES+3*THIRD-1) == YELLOW
        .endtest

        end     start
