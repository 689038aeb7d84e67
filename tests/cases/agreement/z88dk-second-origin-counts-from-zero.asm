; options: --dialect z88dk
; z88dk refuses this, and such sources mean whole addresses.
        org 100
        nop
        org 101
        defs 103-asmpc, 7
