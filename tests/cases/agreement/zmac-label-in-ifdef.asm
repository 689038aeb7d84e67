; options: --dialect zmac
start:  nop
        ifdef start
        db 1
        endif
