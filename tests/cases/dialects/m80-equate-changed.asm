; options: --dialect m80 --link --origin 100h
        .z80
one:    nop
place   equ one
place   equ two
two:    nop
