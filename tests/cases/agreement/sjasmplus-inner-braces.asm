; options: --dialect sjasmplus
        struct point
x       db 1
y       db 2
        ends
        struct line
colour  db 3
from    point
to      point
        ends
        line {{9}}              ; the colour keeps its default
        line {7 {8} {,9}}       ; no commas around inner braces
        line {7,{}5,6}
first:  nop
!quiet  point
.local: dw first.local
