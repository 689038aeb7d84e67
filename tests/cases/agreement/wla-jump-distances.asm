; options: --dialect wla
.memorymap
defaultslot 0
slot 0 $100 20
.endme
.rombanksize 20
.rombanks 1
.bank 0 slot 0
.org 0
first:  jr skip
        djnz skip*2
        jr nz,second-first
second: jr second-first
        jr third+1
        jr c,+
+       jr member
third:  nop
.define skip 4
.enum 6
member  db
.ende
