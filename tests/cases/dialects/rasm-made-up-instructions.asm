; options: --dialect rasm
        rlc de : rrc bc : srl8 ix : ld hl,sp : rst c,#38 : in 0,(c) : shl a : oti
        brk : redefine_brk #CF : brk : nop
