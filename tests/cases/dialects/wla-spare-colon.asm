; options: --dialect wla
.memorymap
defaultslot 0
slot 0 $4000 8
.endme
.rombanksize 8
.rombanks 1
.bank 0 slot 0
.org 0
again::
        call again:
        jp   nz,again:
