; options: --dialect sjasmplus
        ld a,high ix
        ld low de,high bc
        inc low iy
        ld a,high 1234h
