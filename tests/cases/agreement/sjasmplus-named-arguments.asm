; options: --dialect sjasmplus
width   equ 100                 ; a symbol of a parameter's name changes nothing
        macro box width,height
        db width,height
        endm
        box height=1,width=2
        box width = <3,4>, height = 5
