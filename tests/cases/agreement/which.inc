        db 3
