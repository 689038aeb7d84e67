; options: --dialect zmac
greet   macro who
        db 'who', '&who'
        endm
        greet AB
count   defl 0
        irpc letter,'AB'
count   defl count+1
        endm
        db count
