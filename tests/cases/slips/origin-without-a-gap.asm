; options: --dialect glass
        db 1
        org 10h
        db 2
        org 18h
        db 3
