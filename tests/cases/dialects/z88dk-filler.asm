; options: --dialect z88dk --fill 0xE5
        nop
        defs 2
        defs 1,7
        align 8
        ret
