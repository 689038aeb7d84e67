        if 0
        nop
        endif
