        db 4
