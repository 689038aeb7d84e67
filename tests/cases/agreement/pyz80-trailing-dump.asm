; options: --dialect pyz80
        dump 32768
        db 1
        dump 32774
count:  ds 4
