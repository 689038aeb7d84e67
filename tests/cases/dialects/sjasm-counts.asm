; options: --dialect sjasm
        incdir sjasm-folder
        include inner.inc
again   [2] inc hl
[2][2]  db   %*16+%%
        repeat 2
        repeat 1
[2]     db   @@#+1
        endrepeat
        endrepeat
        map  10h
first   #    1
        map  80h
        endmap
        mapalign 4
second  #    1
        dt   second
