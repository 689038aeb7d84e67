leave        macro flag, base
        ret flag
        ld a,base-1
        endm
        leave
#define NOTHING
        db 7,NOTHING
