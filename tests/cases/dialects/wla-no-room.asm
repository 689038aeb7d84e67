; options: --dialect wla
.memorymap
defaultslot 0
slotsize 4
slot 0 $0000
slot 1 $4000
slot 2 start $c000 size $100 name "ram"
.endme
.rombankmap
bankstotal 1
banksize 4
banks 1
.endro
.bank 0 slot 0
.org 0
.section "wide" free
 .dsb 5, 0
.ends
