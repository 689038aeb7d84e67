; options: --dialect sjasmplus
        opt --zxnext=cspect
        break
        setbrk 1, exit, 9000h
        clrbrk 2, 3, 4
exit    nop
        EXIT
