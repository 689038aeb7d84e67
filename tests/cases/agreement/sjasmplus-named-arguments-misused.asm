; options: --dialect sjasmplus
        macro box width,height
        endm
        box width=1,2
        box width=1,depth=2
        box width=1,width=2
