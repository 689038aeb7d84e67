; options: --dialect wla
.memorymap
defaultslot 0
slot 0 $100 20
.endme
.rombanksize 20
.rombanks 1
.bank 0 slot 0
.org 0
.macro entry
\1      ld hl,\1
        ld a,\2
        .db \1
.endm
        entry "ab" "(hl)"
        entry "cd" "b"
        .dw ab, cd
