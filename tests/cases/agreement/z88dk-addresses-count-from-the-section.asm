; options: --dialect z88dk
        org 100
start:  nop
        defs 4-asmpc, 7
        defs 6-(asmpc-start)
        if asmpc < 50
        dw asmpc
        endif
