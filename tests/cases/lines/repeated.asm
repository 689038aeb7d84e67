; A line may come many times in a long source.
; The same text must follow whatever has changed its meaning since.
        rept 100
        assert 1
        endr

        ld a,(ix+1)
        ld a,(ix+1)     ; again
        ld a,(ix+1) : nop

        jr 0
        jr 0
        ld hl,$
        ld hl,$

        jp 1b           ; -Wno-binary-or-label
1:      jp 1b
        jp 1b           ; -Wno-binary-or-label

        module first
p       equ 1
        jp p
        endmodule
        module second
p       equ 2
        jp p
        endmodule

        ld a,';'
        ld a,';'+1

        inc hl
        if 0
        inc hl
        endif
later   macro
        inc hl
        endm
        nop
        later

        ld b,c
#define c d
        ld b,c
