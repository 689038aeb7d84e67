; options: --dialect spasm
; A value is decimal, but an argument and the result of eval have become hexadecimal.
#macro spell(number)
#define text concat("\"", number, "\"")
        .db text
#endmacro
        spell(8+2)
#define ten eval(8+2)
#define both concat("\"", 8+2, ten, "\"")
        .db both
