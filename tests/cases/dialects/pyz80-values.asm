; options: --dialect pyz80
; pyz80 1.3.0 confirmed these bytes.
half: equ 7/2
pair: macro
 db \0, \1*2
 endm
point: struct
across: rs 2
down: rs 1
 ends
 db half*2, 7/2*2, -7//2, -7\4, -2**2, 1|2==3
 pair 1, 3
 for 3, db for*for
 ds align 16
if half == 2
 db 1
else if half == 3
 db point.down, point.sizeof
endif
