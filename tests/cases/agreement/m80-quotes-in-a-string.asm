; options: --dialect m80
text    macro word
        db "&word"
        endm
        text 'q'
