; options: --dialect pyz80
first:  inc  "pyz80-comet-include.inc"
        inc  a
        defw first
