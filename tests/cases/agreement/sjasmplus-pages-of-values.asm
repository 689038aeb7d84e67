; options: --dialect sjasmplus
        device zxspectrum128
        struct pair
one     db 0
two     db 0
        ends
wide    equ 12345h
        page 3
top     = 0C000h
        db $$top
        page 4
top     = 0C001h
edge    pair = 7FFFh
        db $$top, $$edge.one, $$edge.two
        dw $$wide
