; options: -Wportability
PAIR        equ 'AB'
        dw PAIR
        ld a,2+3*4
        ld hl,next
next:        jr next
