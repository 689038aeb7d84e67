.enum
idle
        add
        if 0
unused
        endif
left = 8
right, list
.endenum
        .enum base, 2
score
lives
        .endenum
        db idle, add, left, right, list
        dw score, lives
base    equ 0C000h
