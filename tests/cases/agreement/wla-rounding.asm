; options: --dialect wla
.memorymap
defaultslot 0
slot 0 0 4
.endme
.rombanksize 4
.rombanks 1
.org 0
.db round(1.5), round(0.4), round(-0.5), round(-2.6)
