; options: --dialect sjasmplus
        define ab 12
        db $ab, #ab, 0xab, 0abh
        macro hop b
1       nop
        jr 1b
        jr 1_b
        endm
        hop f
1       nop
