        db sine(1)
        db sqrt(1, 2)
        db substr("abc")
        db substr("abc", 1, 3)
        db "a" .. 13
        db late
        dw 1 + late
late    equ "a long string"
