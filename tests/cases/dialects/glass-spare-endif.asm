; options: --dialect glass
        IF 0
        db 1
        ENDIF
        db 2
        ENDIF
        db 3
