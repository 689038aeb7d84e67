; options: --dialect sjasm
        code @ 0
        defpage 0,0,4
        defpage 0
        page 1
        code ?
        output "other.bin"
        code
        ds   5
