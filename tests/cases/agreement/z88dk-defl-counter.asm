; options: --dialect z88dk -Wno-precedence
; An operator beside the first counter takes only the nearest term of its text.
bare    defl 1
closed  defl (1)
        rept 300
bare    defl bare+1
closed  defl (closed+2)
        endr
        dw bare, bare*2, 2*bare, 9-bare, closed*2
