; A parameter is replaced after the `@` that puts a label outside its module.
        macro export name
@name:  ret
        endm
        org 10h
        module sound
        export play
        endmodule
        call play
