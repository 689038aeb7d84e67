        dw table, spare
table:        align 8
unused:        align 2
spare:        org $+1
        db 1
