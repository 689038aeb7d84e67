bank    equ 2
sizeof: db bank, bank+1, sizeof
