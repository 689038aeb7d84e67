        ld b,(de)
        ld ix,de
        sbc hl,4
        jr pe,table
table:        ld a,(ix+200)
        ld a,'\t'
        ld b,300
        djnz $+300
