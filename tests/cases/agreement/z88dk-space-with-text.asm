; options: --dialect z88dk
        defs 4,"ab"
        defs 2,'c'
        defs 2,"d"
