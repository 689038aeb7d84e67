; options: --dialect zasm
        org 0
ret
