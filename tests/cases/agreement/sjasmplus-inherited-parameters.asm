; options: --dialect sjasmplus
size    equ 1
        define DOUBLE size*2
        macro inner
        db size, DOUBLE
        endm
        macro own size
        db size
        endm
        macro outer size
        inner
        own 9
        dup 2
        db DOUBLE
        edup
        endm
        outer 7
        inner
