; options: --dialect zasm
        org 0
        db last
        org 3
last:   db 1
