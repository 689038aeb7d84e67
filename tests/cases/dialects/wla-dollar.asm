; options: --dialect wla
.memorymap
defaultslot 0
slot 0 $4000 4
.endme
.rombanksize 4
.rombanks 1
.bank 0 slot 0
.org 0
        ld a,$-1
        .dw $+2
