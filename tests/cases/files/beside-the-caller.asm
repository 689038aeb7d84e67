; A file that a macro's argument names is looked for beside the caller.
        macro load file
        incbin file
        endm
        include "beside-the-caller/level.inc"
