; options: --dialect z88dk -Wno-precedence
sum     defl 1+2
        db sum*2, 9-sum
        defl sum = sum*4
        db sum
pointer defl hl
        ld a,(pointer)
fresh   defl fresh+7
        db fresh
        ifdef sum
        db 1
        else
        db 2
        endif
