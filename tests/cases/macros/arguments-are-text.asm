double  macro value
        db value*2
        endm
do      macro operation,operand
        operation operand
        endm
        double 1+2 ; -Wno-precedence
        double (1+2)
        do inc,(ix+1)
        do db,"a,b;c"
        do db,','
        do db,min(1,2)
        do ex,<af,af'>
        do db,<1,2> ; a comment
        do db,1<2
        do db,<1<2,3>
        do db,<2!>1>
        do nop
        do double,4
