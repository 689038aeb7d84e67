; options: --dialect z88dk
        di : halt
