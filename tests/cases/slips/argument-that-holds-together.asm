near        macro n
        db n+1, 1+n, (n)*2, n<<1, hi(n)
        ld a,(ix+n)
        endm
        near 3-1
#define TWICE(n) (n)*2+n
        db TWICE(1+1)
