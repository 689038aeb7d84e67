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
.struct point
across db
down dw
.endst
.struct sprite
kind db
place instanceof point
.endst
.ramsection "few" slot "ram"
flag db
.ends
.ramsection "many" slot 2
cast instanceof sprite 3
.union
whole dw
.nextu
lower db
upper db
.endu
.ends
.enum 20 desc
ceiling dsb 3
.ende
 .dw flag, cast.2.place.down, upper
 .db ceiling, _sizeof_cast, sprite.place.down
.dstruct hero instanceof sprite data 7, 8, hero.place
.dstruct origin instanceof point values
 down: .dw $1234
.endst
