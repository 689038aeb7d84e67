; options: --dialect zasm -Wno-overlap
#target tap
        db 1
#code FIRST, 0, 3, 0
        db 1
