; options: --dialect z88dk
pair    macro first,second
        db first,second
        endm
        pair(1,2+3)
        pair 4,5
