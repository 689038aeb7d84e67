; options: --dialect sdas
        .area A (ABS)
        ld hl,#"ab"
