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
.macro doubled
.rept NARGS
 .db \1*2
 .shift
.endr
.endm
.macro titled args text, tail
mark\@: .db text.length, text, tail
.endm
.define GREETING "hi"
.function area(wide, tall) wide*tall
 doubled 1+2, 4 5
 titled GREETING, <mark1+1
 titled "x", -1
.rept 3 index turn start 8 step -2
 .db turn
.endr
 .db area(1+1, 3), \
   9
.ifdef mark0
 .db $ee
.endif
