; options: --dialect zasm
        org 0
        defm $0102030405060708,"a",0A0Bh
        db $0C
