; options: --dialect m80
pair    macro x,y
        db x+0,y+0
        endm
        pair 1, 2
        pair 3 ,4
