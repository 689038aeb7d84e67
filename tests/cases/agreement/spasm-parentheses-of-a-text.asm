; options: --dialect spasm
#define WIDTH (96/8)
#macro load(value)
        ld a,value
#endmacro
        ld a,WIDTH
        load((5))
        ld a,(WIDTH)
