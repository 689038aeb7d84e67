; options: --dialect sdas
        .area   HEAD (ABS)
        .org    0x40
top:    ld      hl,#(top+1)
        ld      hl,(top+1)
        ld      -2 (ix),#>0x1234
        ld      b,1+2(iy)
        ld      a,#';
00001$: djnz    1$
next:   jr      1$
1$:     .db     0h1f, 0d19, '\n, 'a', 6^3&5, <next
        .dw     -7/2&0xffff, .
        .ascis  /ab/
        .strz   "c\n"
