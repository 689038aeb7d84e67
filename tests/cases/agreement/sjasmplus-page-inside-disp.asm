; options: --dialect sjasmplus
        device zxspectrum128
        org 0C000h, 4
        disp 4000h
moved:  db $$, $$moved
        ent
        disp 4000h, 7
given:  db $$, $$given, $$$$
        ent
