; options: --dialect sjasmplus
; A line that comes again follows a later OPT, and a macro that takes its name.
        dup 100
        assert 1
        edup
        sub a,b
        opt --syntax=a
        sub a,b
        sub a,b
        cpl
        macro cpl
        xor 255
        endm
        cpl
