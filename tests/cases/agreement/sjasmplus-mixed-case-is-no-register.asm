; options: --dialect sjasmplus
Lx      equ 3
        ld a,Lx
        ld a,lx
        ld a,(Hl)
        ld a,(HL)
        ld a,(Ix+1)
        ld hl,Sp+1
Hl:
Ix:
Sp:
