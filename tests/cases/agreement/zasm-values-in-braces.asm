; options: --dialect zasm
        org 0
count   defl 2
count   defl {count+1}
item{count}: db {count*2},"{count}"
        dw item3
down    macro &n
        if &n > 0
        db &n
        down {&n-1}
        endif
        endm
        down 3
