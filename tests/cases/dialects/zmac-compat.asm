; options: --dialect zmac-compat
greet   macro who
        db 'hi who'
        irpc letter,'who'
        db 'letter'+80h
        endm
        endm
value   macro sum
        db sum
        endm
row$size equ 7
        greet "A;B"
        value '1+rowsize'
