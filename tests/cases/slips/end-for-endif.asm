        if 1
        nop
        end
        ret
