; options: --dialect zasm
        org 0
here:   ld (--hl),bc
        ld de,(hl++)
        ld a,(--de)
        ld (--hl),5
        add a,(hl++)
        bit 1,(--hl)
        dw here
