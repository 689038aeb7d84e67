; options: --dialect zasm
; A segment without an address gets one only after the first pass.
#target rom
#code FIRST, 0, 2
        db 1
#code SECOND, *, 2
here:   db here
