; Arithmetic is whole until a fraction takes part, wherever its names are defined.
half    equ 1/2.0
        db 7/2, floor(7/2.0*2), ceil(half), round(half), round(-half), floor(-half)
        db round(later*4), round(2**half*100), round(7.5 % 2 * 2), half < 1, round(abs(-2.6))
        dw round(3546895/16/440.0), round(last*half)
        db round(flag ? half*8 : 1), round(max(half, 2))
last:
later   equ half/2
flag    equ 1
