; options: --dialect sjasmplus
        org 8000h
        disp 10000h-last+first
first:  jp first
last:
        ent
        dw $
