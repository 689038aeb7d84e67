; options: --dialect pyz80
        dump 32768
        dump 32770
        db 1
        ds 3
