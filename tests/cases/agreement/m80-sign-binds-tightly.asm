; options: --dialect m80
        dw -64 shr 4, 8 + -6 shr 1, 6/-2*3, -32768/2
