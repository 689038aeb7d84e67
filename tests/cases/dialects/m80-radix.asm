; options: --dialect m80
put     macro   n
        db      n,10
        endm
none    equ     ""
        subttl  Set the base
        .radix  16
        db      10,1f,0ff,1b,1d,none
        put     %(0a+1)
        .radix  8
        db      17,11b
        .radix  10
        db      17
        end
