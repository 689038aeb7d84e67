; options: --dialect zasm
vector  equ 8
        org 0
vector: ret
