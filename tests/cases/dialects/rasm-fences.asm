; options: --dialect rasm
        limit 2
        db 1,2,3
        bank
        protect 4,8
        ds 5
