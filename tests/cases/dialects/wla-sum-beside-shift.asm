; options: --dialect wla
.memorymap
defaultslot 0
slot 0 $4000 4
.endme
.rombanksize 4
.rombanks 1
.bank 0 slot 0
.org 0
.define MASK 1 << 3 - 1
        .db  MASK, 1|2<<2
        and  4+1&3
