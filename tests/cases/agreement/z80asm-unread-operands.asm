; options: --dialect z80asm
        cp a,5
size:   equ later+1
later:  db size
