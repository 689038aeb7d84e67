; options: --order source
        org 8000h
        dw $
        org 10h
        dw $
