; options: -Wportability
        org 8000h
loop:        ld a,(hl)
        djnz loop
        db "ok",0
