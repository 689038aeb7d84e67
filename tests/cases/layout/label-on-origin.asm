; It takes the old address.
        org 10h
        nop
old:    org 12h ; -Wno-label-address
        db old
