; options: --dialect sjasmplus
        db 1
        outend
        db 2
