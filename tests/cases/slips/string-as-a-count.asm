        ds "\2"
        rept "\1"
        nop
        endr
        ds +"\1","x"
