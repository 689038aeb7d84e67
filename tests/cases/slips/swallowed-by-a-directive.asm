        subttl dw 1,2
        page ld a,1
        title Text editor
        title In and out, then halt
        page 60
        nop
