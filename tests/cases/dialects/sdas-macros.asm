; options: --dialect sdas
        .macro  wait n,tag,?again
at'tag: ld      b,#n
again:  djnz    again
        .ascii  "n"
        .endm
        wait    1 one
        wait    2,two
        .ifge   attwo-atone
        .db     attwo
        .endif
        .odd
        .blkw   1
        .even
        .db     .
