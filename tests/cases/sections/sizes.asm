        .region rom, 0, 10
        .region work, 8000h, 10h, ram
        .section code
        db sizeof(routine), sizeof(last), sizeof(buffer), sizeof(code)
routine: nop
.local: ds width, 1
        .section data, work
buffer: ds 5
        .section code
        ret
last:   dw 0
width   equ 2
