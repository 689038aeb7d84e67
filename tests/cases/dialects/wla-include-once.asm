; options: --dialect wla
; With ONCE, each call of the macro assembles one copy of the file.
.memorymap
defaultslot 0
slotsize 8
slot 0 0
.endme
.rombanksize 8
.rombanks 1
.macro part
.include "wla-include-once.inc" once
.db \1
.endm
.bank 0
.org 0
 part 1
 part 2
.include "wla-include-once.inc" once
