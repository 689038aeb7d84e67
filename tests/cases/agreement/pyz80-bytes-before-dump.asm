; options: --dialect pyz80
        db 1
        dump 32778
        db 2
