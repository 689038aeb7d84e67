; options: --dialect m80 --link --origin 100h
        .z80
one:    nop
two:    nop
place   equ one
place   equ two
