        db 2.5
        ld hl,later
        ds 4.0
        db 1.5 & 1
        if 0.5
        endif
        db round(sqrt(-1)), round(log(0)), round(asin(2)), round(1/0.0)
        dd round(10.0**10)
later   equ sqrt(2)
