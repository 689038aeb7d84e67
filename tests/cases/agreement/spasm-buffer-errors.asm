; options: --dialect spasm
        wr(later)
        buf(10)
#define text concat("a"
later:
