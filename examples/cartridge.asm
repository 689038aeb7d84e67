; An MSX cartridge of 64 KB with the ASCII 16 mapper. Bank 0 stays at 4000h, and the other three
; take turns at 8000h. Each of those prints a line, and signs `visitors`.
;
;   zedasm --test --fill 0xFF -o cartridge.rom cartridge.asm
;   openmsx -machine C-BIOS_MSX1 -cart cartridge.rom -romtype ASCII16

        .machine msx-ascii16

        .region home, $4000, $4000
        .region paged, $8000, $4000, banks=3
        .region work, $C000, $2000, ram

BANK_SELECT     equ     $7000           ; a write here chooses the bank at 8000h

; The BIOS
ENASLT          equ     $0024           ; selects slot A for the 16 KB that hold address HL
INIT32          equ     $006F           ; starts the text screen
CHPUT           equ     $00A2           ; prints the character in A
RSLREG          equ     $0138           ; reads the register of primary slots
EXPTBL          equ     $FCC1           ; for each primary slot, $80 if it is expanded
SLTTBL          equ     $FCC5           ; and the secondary slots that are selected in it

        macro   call_in_bank routine
        ld      a,bank(routine)
        ld      (BANK_SELECT),a
        call    routine
        endm

        .section variables, work
visitors:       ds      3

; The first 16 bytes are left free, so zedasm writes the header there, with the entry point.
        .section main, home, at=$4010
start:  call    own_slot
        ld      h,$80                   ; the BIOS has selected the cartridge only at 4000h
        call    ENASLT
        call    INIT32
        call    greet
.rest:  jr      .rest

; Returns in A the slot that is selected at 4000h, in the form that ENASLT takes.
own_slot:
        call    RSLREG
        rrca
        rrca
        and     %00000011
        ld      c,a
        ld      b,0
        ld      hl,EXPTBL
        add     hl,bc
        or      (hl)
        ld      c,SLTTBL-EXPTBL
        add     hl,bc
        ld      c,a
        ld      a,(hl)
        and     %00001100
        or      c
        ret

greet:  call_in_bank first
        call_in_bank second
        call_in_bank third
        ret

; Prints the text at HL, up to a zero.
print:  ld      a,(hl)
        or      a
        ret     z
        call    CHPUT
        inc     hl
        jr      print

        macro   sign_and_print place, routine, text
        ld      a,bank(routine)
        ld      (visitors+place),a
        ld      hl,.line
        jp      print
.line:  db      text,13,10,0
        endm

        .section one, paged, bank=1
first:  sign_and_print 0, first, "One"

        .section two, paged, bank=2
second: sign_and_print 1, second, "Two"

        .section three, paged, bank=3
third:  sign_and_print 2, third, "Three"

; A test has no BIOS. This puts `out (PRINTED),a` and `ret` where CHPUT would be.
PRINTED equ     1
        macro   stand_in_for_chput
        ld      hl,$D3 | PRINTED << 8
        ld      (CHPUT),hl
        ld      a,$C9
        ld      (CHPUT+2),a
        endm

        .test   "a bank can be switched in and called"
        stand_in_for_chput
        call_in_bank second
        .expectout PRINTED, "Two",13,10
        .expect peek(visitors) == 0 && peek(visitors+1) == 2
        .endtest

        .test   "all three banks have their turn"
        stand_in_for_chput
        call    greet
        .expectout PRINTED, "One",13,10,"Two",13,10,"Three",13,10
        .expect peek(visitors) == 1 && peek(visitors+1) == 2 && peek(visitors+2) == 3
        .endtest

        end     start
