; options: --dialect sjasmplus
        device zxspectrum48
        struct gapped
head    db 1
        ds 2
tail    db 4
        ends
        org 8000h
        db 9,8,7,6
        org 8000h
        gapped
        dw {8001h}
