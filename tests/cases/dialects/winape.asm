; options: --dialect winape
org &4000
run Start
let count=2+1*2
.start  ld a,count:patch
        jp START
        dw patch
        db "\"
        ds 1,7,2,8
macro twice
@again: djnz @again
mend
        twice
        twice
org &8000,$
.far    jp far
