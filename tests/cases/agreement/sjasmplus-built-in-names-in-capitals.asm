; options: --dialect sjasmplus
        ifdef _RELEASE
        db 1
        endif
        ifndef _release
        db 2
        endif
