; options: --dialect sjasmplus -Wno-overlap
        device zxspectrum48, 7FFFh
        org 8000h
        dw {5CB2h}, {7FFCh}     ; RAMTOP, and the return address below it
        org 8001h
        align 4
        db {b 8001h}
