; options: --dialect pyz80
        org &ffff
        dump 1,0
        defb 1, 2, 3
