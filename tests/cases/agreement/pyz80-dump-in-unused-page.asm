; options: --dialect pyz80
; The file ends with the last page that has bytes.
        dump 1,16380
        db 1
        dump 3,0
count:  ds 4
