; options: --dialect zasm
        org 0
YL:     equ 6
HX:     equ 7
retn    retn
        call retn
        ld a,YL                 ; the register
        ld a,HX                 ; zasm has no such register
        jp s,0
