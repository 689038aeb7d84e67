; options: --dialect sjasmplus
        device zxspectrum128
        mmu 1 w, 1, 7FFFh
        dw 0
        mmu 2 e, 3, 0BFFEh
        dw 0
        nop
        mmu 3 n, 7, 0FFFFh
        dw 0
