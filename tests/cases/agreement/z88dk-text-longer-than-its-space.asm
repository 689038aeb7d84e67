; options: --dialect z88dk
        defs 1,"ab"
