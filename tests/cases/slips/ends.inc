        nop
        end
