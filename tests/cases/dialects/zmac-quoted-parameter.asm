; options: --dialect zmac
greet   macro who
        db 'who', '&who'
        endm
        greet AB
