; options: --dialect sjasmplus
outer:  nop
.used:  jr .used
        ifused
        db 1
        endif
.idle:
        ifnused
        db 2
        endif
