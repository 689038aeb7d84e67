; options: --dialect winape
        write direct "a:game.bin"
        nop
