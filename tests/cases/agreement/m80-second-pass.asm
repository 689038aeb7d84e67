; options: --dialect m80
        if2
        db 1
        endif
        ifndef later
        db 2
        endif
        if1
pass    defl 1
        else
pass    defl 2
        endif
later:  db pass
