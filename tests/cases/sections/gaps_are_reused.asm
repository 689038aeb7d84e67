        .region rom, 100h, 12
        .section first
        db 1
        .section table, align=4
        db low $
        .section inner
        db 2
        align 2
        db low $
        .section filler
        db 3
