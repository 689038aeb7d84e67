; options: --dialect wla
; WLA-DX 10.8a confirmed these bytes.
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
 .db 7/2, 7/2*2, -7/2, 17#5, 2^3, 6~3, !5, >$1234, <$1234
 jr 5
.asciitable
map "a" to "c" = 1
.enda
 .asc "cab!"
 .dbsin 0, 2, 90, 10, 10
.seed 11
 .dbrnd 4, 0, 99
 .hex "beef"
