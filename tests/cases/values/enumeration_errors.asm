        .endenum
        .enum
one
one
        ld a,1
        .endenum
