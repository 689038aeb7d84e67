; options: --dialect sjasmplus
        relocate_start
data:   ld l,low data
        dw data*2
        relocate_end
        dw relocate_count
