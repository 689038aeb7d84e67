; options: --dialect sjasmplus
        define PART sound
        define SHAPE point
        struct SHAPE
x       db 1
y       db 2
        ends
        module PART
        nop
play:   ret
        endmodule
        db point.y, sound.play
