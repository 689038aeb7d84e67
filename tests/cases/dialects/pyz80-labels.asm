; options: --dialect pyz80
; pyz80 1.3.0 confirmed these bytes.
 org &9000
 dump 1,0
@again: djnz @again
 jr @+again
 nop
 nop
@again: jr @-again
turn: equ for 2
@inner: dw @inner
entry{turn}: db turn
 next turn
 db turn, defined(later) # a comment
 org 0
later: dw later, entry1
