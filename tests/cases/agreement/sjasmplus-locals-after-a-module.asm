; options: --dialect sjasmplus
main:   nop
        module outer
first:  nop
        module inner
        endmodule
.here:  nop
        endmodule
.there: db outer._.here, _.there, exist main.there
