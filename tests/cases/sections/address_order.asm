; options: --dialect sjasmplus --order address -Wno-all
        org 2
        db 2
        org 0
        db 1
