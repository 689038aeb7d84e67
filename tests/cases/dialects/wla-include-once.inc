.db 7
