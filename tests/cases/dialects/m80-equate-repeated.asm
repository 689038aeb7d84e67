; options: --dialect m80 --link --origin 100h
        .z80
back:   nop
first   equ back
second  equ ahead+1
first   equ back
ahead:  nop
second  equ back+2
        dw first, second
