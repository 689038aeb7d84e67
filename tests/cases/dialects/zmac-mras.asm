; options: --dialect zmac-mras
debug   equ  0
quiet   equ  .not.debug
table   equ  1234h
        db   1+2*3, 1!6, 1<4, table<-8
        db   quiet, 7.and.table, debug.eq.0, 2<=3
step    macro way
        ldwayr
        endm
        step i
