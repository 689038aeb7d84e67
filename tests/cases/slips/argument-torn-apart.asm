scale        macro n
        db n*4, 20-n, -n
        endm
        scale 2+1
#define TOP 8+1
        db TOP<<1, TOP/2
#define HALF(n) n/2
        db HALF(6+2)
