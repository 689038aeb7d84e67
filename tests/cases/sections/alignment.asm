        .region rom, 100h, 16
        .section first
        db 1
        .section table, align=4
        db low $
        .section inner
        db 2
        align 8
        db low $
        .section filler
        db 3
