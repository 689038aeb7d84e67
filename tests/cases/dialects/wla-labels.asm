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
.section "first" force
draw: ld b,2
@row: djnz @row
@@end: jr @@end
_wait: jr _wait
-: jr z,+
 jr -
+ jp draw@row
.ends
.section "second" namespace "sfx" free
start: jr _wait
_wait: jr start
__ jr _b
 .dw sfx.start, _sizeof_draw
.ends
