; options: --dialect z88dk
        defq 3500000*1000/50000, (1<<32)>>8, (1<<31)/2, 0x80000000/2, 10**12/10**9
        defq -(1<<40)%7, ~(1<<40)>>39, (0x7FFFFFFF*1103515245+12345)&0x7FFFFFFF
; A symbol that is known at once keeps only 32 bits.
        defc big = 100000*100000
        defc late = factor*100000
        defc factor = 100000
        defq big/1000000, late/1000000
