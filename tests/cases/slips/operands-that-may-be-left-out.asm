leave        macro tail, flag=
        db 1##tail
        ret flag
        endm
        leave
