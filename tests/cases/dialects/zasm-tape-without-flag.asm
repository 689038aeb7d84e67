; options: --dialect zasm
#target tap
#code FIRST, 0, 3
        db 1
