; options: --dialect zasm
#target tap
#code FIRST, 0, 3, 0
        db 1,2
#code SECOND, 8000h, *, flag=DATA_FLAG
again:
again:  dw again
#code MORE
        dw $
DATA_FLAG equ 255
