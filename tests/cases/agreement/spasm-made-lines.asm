; options: --dialect spasm
#macro entry(text, name, flags)
#define label concat("\"word_", name, "\"")
#define quoted concat("\"", text, "\"")
        clr()
        wr(label, ":")
        wr(" .db ", flags+1, ", \"", quoted, "\"")
        run()
#endmacro
        entry("DUP", dup, 2)
        entry("+", plus, 128)
        .dw word_dup, word_plus
        buf(1)
        wr(" .db 1")
        buf(2)
        wr(" .db 2")
        run()
        buf(1)
        run()
