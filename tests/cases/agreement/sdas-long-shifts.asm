; options: --dialect sdas
        .area main (ABS)
        .db 1 << 33, 200 >> 35
