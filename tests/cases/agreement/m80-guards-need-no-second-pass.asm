; options: --dialect m80
        if1
twice   macro n
        db n,n
        endm
        endif
        ifndef size
size    equ 3
        endif
setup   macro
        ifndef ready
ready   equ 1
        exitm
        endif
        endm
        setup
        ifndef never
        twice size
        endif
