; options: --dialect sjasmplus
        ifdef __FILE__
        db 1
        endif
        ifdef __BASE_FILE__
        db 2
        endif
