        xor  a
