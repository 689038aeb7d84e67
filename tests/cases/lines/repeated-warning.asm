; options: -Wundocumented
; A line that comes again still gets each of its warnings.
        rept 100
        assert 1
        endr
        inc ixh
        inc ixh
        ld a,b
b       equ 5
        ld a,b
