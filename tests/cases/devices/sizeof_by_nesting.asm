; options: --dialect sjasmplus
        macro inner
@nested: xor a
        endm
outer:
.one:   db 1, 1 :.: db 2
.two:   db 3
        inner
        db 4 :: db 5
        db sizeof outer, sizeof(outer.one), sizeof(outer.two), sizeof(nested)
