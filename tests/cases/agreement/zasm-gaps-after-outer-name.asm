; options: --dialect zasm
; The block might yet define a name of its own, so the first pass leaves it open.
one     equ 1
        org 0
#local
        db one
#endlocal
        org 3
        db 2
