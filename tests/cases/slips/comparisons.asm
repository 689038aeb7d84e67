n        equ 6
        db 1 < n < 3
        db n & 2 == 2
        db n and 1 eq 0
        db (n & 2) == 2, n > 1 & n < 9, n > 1 == n > 2, n and n gt 1
