; options: --dialect m80
        if1
pass    defl 1
        else
pass    defl 2
        endif
        ifndef once
once:   db pass
        endif
