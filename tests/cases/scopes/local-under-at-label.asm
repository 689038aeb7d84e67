; A local label belongs to the `@` label before it, outside the module.
        org 20h
        module video
@clear: xor a
.again: ret
        endmodule
        jp clear.again
