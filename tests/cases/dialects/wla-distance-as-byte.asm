; options: --dialect wla
.memorymap
defaultslot 0
slot 0 $4000 8
.endme
.rombanksize 8
.rombanks 1
.bank 0 slot 0
.org 0
        jr   nz,$F0
        djnz $80
        jr   $7F
        jr   -2
