        .macro load n
        ld a,#n
        .endm
