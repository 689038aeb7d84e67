; options: --dialect spasm
#define load(n) ld hl,n
        load((2+3))
