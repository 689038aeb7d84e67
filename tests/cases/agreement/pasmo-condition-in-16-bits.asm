; options: --dialect pasmo
        if 65536
        db 1
        else
        db 2
        endif
