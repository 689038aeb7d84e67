; options: --dialect m80
entry   macro name
        if1
        dw 0
        else
        ifdef name
        dw name
        else
        dw -1
        endif
        endif
        endm
        entry later
        entry missing
        entry last
later:  db 1
last:   db 2
