; options: --dialect z88dk
        org $100
        phase $8000
        dw ASMPC
        jr ASMPC
        dephase
