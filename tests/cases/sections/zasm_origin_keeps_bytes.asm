; options: --dialect zasm -Wno-overlap -Wno-dialect
#target rom
#code HOME, $100, 6
        db 1, 2, 3
        org $101
        db 9
        org $104
        db 5
