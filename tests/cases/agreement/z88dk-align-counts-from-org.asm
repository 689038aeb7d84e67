; options: --dialect z88dk
        org 101
        db 1
        align 4
        dw $
