; options: --dialect pasmo
again:  nop
        proc
        dw again
        local again
again:  nop
        endp
