        nop
hlat
ldirr
wait
init
rest
ret2
retz:
wait        macro
        endm
