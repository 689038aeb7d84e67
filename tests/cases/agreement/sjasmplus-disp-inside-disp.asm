; options: --dialect sjasmplus
        disp 500h
        nop
        disp 600h
        dw $
        ent
