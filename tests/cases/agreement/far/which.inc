        db 2
