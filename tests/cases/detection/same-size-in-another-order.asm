        device zxspectrum48
        org 9001h
        db 2
        org 9000h
        db 1
