; options: --dialect sjasmplus
        device zxspectrum128
        org 8000h
        disp 0C000h, 6
inside: db $$, $$$$, high $$$
        ent
named   equ 0C000h, 4
        db $$inside, $$$$inside, high $$$inside, $$named
