; options: --dialect zasm
vector  equ 8
#target rom
#code start,0
        jp vector+later-later
        org vector
vector: ret
later:
