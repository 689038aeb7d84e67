; options: --dialect spasm
        ld a,2*SIZE
        .dw getc
#define SIZE last+1
last:   .db SIZE
