        .region rom, 0, 4, banks=2
        .region rom, 0, 4
        .region work, 0C000h, 10h, ram
        db 1
        .section a, rom, bank=2
        .section b, rom, align=3
        .section c, rom, at=8
        db 1
        .section d, work
        db 1
        .section e, rom, bank=0, at=1
        dw 1
        .section f, rom, bank=0, at=0
        dw sizeof(five)
        .section f, work
        .section g, nowhere
        .region high, 0FFFFh, 2
five    equ 5
