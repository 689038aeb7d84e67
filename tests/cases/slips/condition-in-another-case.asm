Debug        equ 1
print:        ret
        ifdef DEBUG
        nop
        endif
        ifndef PRINT
        scf
        endif
        db defined(debug)
