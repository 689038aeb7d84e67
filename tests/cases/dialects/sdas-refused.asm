; options: --dialect sdas
        .org 5
        .area X (PAG)
