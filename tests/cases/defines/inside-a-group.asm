; options: --dialect z88dk
; A define is replaced on every line of a group.
#define WIDTH 3
        defvars 16
        {
        head ds.b 1
        body ds.w WIDTH
        tail ds.b 1
        }
        db tail
