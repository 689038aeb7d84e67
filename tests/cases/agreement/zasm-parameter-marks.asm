; options: --dialect zasm
        org 0
plain   macro who
        db "who, whom", who
        endm
marked  macro &b
        ld b,&b
        db "b &b"
        endm
        plain 1
        marked 2
