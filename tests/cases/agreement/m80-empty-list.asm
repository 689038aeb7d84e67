; options: --dialect m80
each    macro list
        irp item,<list>
        db 1
        endm
        irpc letter,list
        db 2
        endm
        endm
        each
