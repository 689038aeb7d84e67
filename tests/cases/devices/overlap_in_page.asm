        .dialect zedasm
        device zxspectrum128
        org 8000h
        db 1, 2
        org 0C000h, 1
        db 3, 4
        org 0C001h, 2
        db 5
