; options: --dialect z88dk
        defq (1<<60)/3
