#define SIZE 2+1
#define COUNTER b
#define NOTHING
        define GREETING "hi"
#define LATER SOONER+1
#define SOONER 4
        db SIZE*2,"SIZE" ; -Wno-precedence
        inc COUNTER NOTHING
        db GREETING,LATER
#undef SIZE
SIZE    equ 9
        db SIZE
        undefine GREETING
        ifndef GREETING : db 1 : endif
