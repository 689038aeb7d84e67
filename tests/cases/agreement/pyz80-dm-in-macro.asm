; options: --dialect pyz80
greet:  macro
        dm "hi"
        endm
        db 1
        greet
