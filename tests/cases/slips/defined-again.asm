#define SIZE 1
#define SIZE 1
#define SIZE 2
#undef SIZE
#define SIZE 3
beep        macro
        nop
        endm
beep        macro ; The same again is harmless.
        NOP
        endm
        db SIZE
LIVES   equ 3
#define LIVES 5
