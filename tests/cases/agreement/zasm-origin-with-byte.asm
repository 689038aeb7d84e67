; options: --dialect zasm
        org 0
        db 1
        org 4, $AA
        db 2
