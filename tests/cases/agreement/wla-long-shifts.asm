; options: --dialect wla
.memorymap
defaultslot 0
slot 0 $100 20
.endme
.rombanksize 20
.rombanks 1
.bank 0 slot 0
.org 0
.db 1 << 33, 200 >> 35
