        db 1
