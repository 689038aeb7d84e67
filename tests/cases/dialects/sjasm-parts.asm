; options: --dialect sjasm
        defpage 0,4000h,16
        defpage 2..3,8000h,4
        defpage 4,*,*
small   db   1
        code
large   dw   small
        db   :far
        code @ 4001h
        db   2
        code # 4
        db   3
        align 2
        page 2..3
        db   4,4,4
        code
far     dw   far
        code page 4
        dw   $,::4
