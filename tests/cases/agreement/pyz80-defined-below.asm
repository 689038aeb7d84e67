; options: --dialect pyz80
        if defined(below)
        db 1
        endif
below:  db 2
