        db 5
