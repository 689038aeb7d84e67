; options: --dialect spasm
; SPASM-ng 0.5 confirmed these bytes.
#define Area 2+3
#define scaled(n) 10-n
#define count 1
#macro emit(first, rest)
 .db first
#ifdef rest
 .db 2*rest
#endif
#define count eval(count*2)
#endmacro
 .db 2*AREA, scaled(1+2), 1+2*3
 emit(7)
 emit(8, 1+1)
 .db count
#comment
 Any text may be here.
#endcomment
