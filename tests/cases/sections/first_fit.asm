; options: --fill 0xEE
        .region fixed, 0, 4
        .region paged, 8000h, 4, banks=3
        .section large, paged
one:    db 1, 1, 1
        .section pair, paged
two:    db 2, 2
        .section single, paged
three:  db 3
        .section pinned, paged, bank=2, at=8003h
        db 4
        .section index, fixed
        db bank(one), bank(two), bank(three), low two
