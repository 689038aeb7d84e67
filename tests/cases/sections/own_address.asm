; The size of these depends on where they are, or on later lines.
        .region rom, 4000h, 10
        .section header
        db "AB"
        ds 4004h-$, 0FFh
        .section code
        ds later, 7
        dw $
        org 4009h
        db 9
later   equ 2
