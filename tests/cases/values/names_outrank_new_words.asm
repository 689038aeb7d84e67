        .org 0
        db pi, round, strlen
start:
.charmap
        nop
.enum
        dw .charmap, .enum
pi      equ 3
round   equ 4
strlen  equ 5
