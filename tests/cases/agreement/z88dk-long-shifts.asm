; options: --dialect z88dk
        db (1 << 33) & 255, 200 >> 33, 200 >> 65
