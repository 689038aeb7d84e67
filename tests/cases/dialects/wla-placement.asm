; options: --dialect wla
; WLA-DX 10.8a confirmed these bytes.
.memorymap
defaultslot 0
slotsize 16
slot 0 $0000
slot 1 $4000
slot 2 start $c000 size $100 name "ram"
.endme
.rombankmap
bankstotal 2
banksize 16
banks 2
.endro
.bank 0 slot 0
.org 0
.emptyfill $aa
.org 5
.section "pinned" force
pinned: .db 1
.ends
.section "small" free
small: .db 2, 2
.ends
.section "urgent" priority 9 free
urgent: .db 3
.ends
.section "even" align 4 free
even: .db 4, 4, 4
.ends
.section "tail" appendto "even"
.db 5
.ends
.section "roaming" slot 1 superfree
far: .db :far, <small, <urgent, <even
 .dw far
 .dsb 4, _sizeof_even
.ends
