; options: --dialect wla
.memorymap
defaultslot 0
slot 0 $4001 16
.endme
.rombanksize 16
.rombanks 1
.bank 0 slot 0
.org 0
.macro "io.kind" args value, note
\@_\.:
  .if \?1 == ARG_LABEL
        .db 1
  .elif \?1 == ARG_PENDING_CALCULATION
        .db 2
  .elif \?1 == ARG_IMMEDIATE
        .db 3
  .else
        .db 4
  .endif
.endm
.macro pass args target
        io.kind target "ahead"
.endm
.macro "ab"
        .db "\."
.endm
.define "io.size" 7
.ifdef "io.size"
        .db io.size
.endif
        pass +
+:      io.kind table+1 "sum"
        io.kind 5 "five"
        ab
.section "table" free bitwindow 2
table:  .db 8, 9, 10
.ends
