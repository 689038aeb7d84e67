        if exist nowhere
        nop
        endif
        if exist below
below2:        scf
        endif
below:        ret
