; options: --dialect sjasmplus
        relocate_end
        relocate_start
        relocate_start
        disp 100h
        nop
