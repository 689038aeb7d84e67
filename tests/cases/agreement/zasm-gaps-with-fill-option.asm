; options: --dialect zasm --fill 0xE5
        org 0
        db 1
        org 3
        db 2
