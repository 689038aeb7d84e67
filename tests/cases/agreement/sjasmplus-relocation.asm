; options: --dialect sjasmplus
outside equ 5000h
        org 100h
        dw relocate_count,relocate_size
        relocate_start
start:  ld hl,finish
middle  equ start+2
        ld bc,finish-start      ; a length does not move
        call outside
        jr start
        ld (middle),a
        jp $
        ld de,norel start
1:      dw 1_b,0,middle+1
finish:
        relocate_end
        dw start                ; outside the block
        relocate_table
        relocate_table 100h
