beep    macro
        nop
        endm
beep    macro
        ret
        endm
        beep
