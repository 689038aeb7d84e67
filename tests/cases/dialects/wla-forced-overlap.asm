; options: --dialect wla
.memorymap
defaultslot 0
slotsize 32
slot 0 $0000
slot 1 $4000
slot 2 start $c000 size $100 name "ram"
.endme
.rombankmap
bankstotal 1
banksize 32
banks 1
.endro
.bank 0 slot 0
.org 0
 .db 1
.org 0
.section "late" force
 .db 2
.ends
