; options: --dialect m80
        if1
twice   macro n
        db n,n
        endm
        endif
        ifndef size
size    equ 3
        endif
        ifndef never
        twice size
        endif
