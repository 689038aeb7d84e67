; options: --dialect rasm
        repeat 2,turn : db turn : rend : db turn
        startingindex 0,2
        repeat 2,turn : db turn : rend
        left=2 : while left,lap : db lap : left-=1 : wend
        left|=6 : left<<=2 : left/=3 : db left
        undef left : ifndef left : db #AA : endif
        macro pick,first,... : db {#},{1},{4|=9} : mend
        pick 5,6,7
        enum ink,4,2 : red : green=1 : blue : mend
here: count equ 3 : db ink_red, ink_green, \
        ink_blue, count
_       djnz _-
