; options: -Wall
        db 2+3*4
