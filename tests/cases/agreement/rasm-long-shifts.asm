; options: --dialect rasm
        db -8 >> 40, 1 << 33, 1 << -31
