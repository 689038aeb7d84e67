; options: --dialect z88dk
size_16 equ 1
size_3  equ 2
fetch   MACRO n
        db size_ ## n
        ENDM
        REPTI n, 0x10, %11
        db size_ ## n
        ENDR
        fetch 10h
        fetch($03)
