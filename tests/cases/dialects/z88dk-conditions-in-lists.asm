; options: --dialect z88dk
        DEFGROUP {
            first = 1,
        IF missing
            skipped,
        ELSE
            taken,
        ENDIF
            last
        }
spin    MACRO
        LOCAL   again
again:  djnz    again
        ENDM
        REPTI   value, first, taken, last
        defb    value
        ENDR
        spin
        defb    4, \
                5
