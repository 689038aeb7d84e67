; options: --dialect sjasmplus
        opt --dirbol
.3 db 7
align
        dw $
