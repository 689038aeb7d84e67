; options: --dialect rasm
        db 1,2,3
        bank
        org #40FA
        limit #4110
        protect #4000,#40FA
        db 4
        nocode
scratch dw #FFFF
        code skip
        dw scratch
        confine 4,#EE
        db 5
        bank : nocode : db 6
