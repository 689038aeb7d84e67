; options: --dialect sjasmplus
        org 200h
        relocate_start high
data:   ld h,high data
        ld l,low data
        ld de,data
        db data>>8
        relocate_end
        relocate_table
