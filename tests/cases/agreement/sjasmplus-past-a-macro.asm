; options: --dialect sjasmplus
        macro db value
        dw value
        endm
        macro nop
        halt
        endm
        db 1
        @db 2
        @ db 3
        nop
        @ nop
