; options: --dialect zmac
        irpc letter,"ab"
        db '&letter'
        endm
        irpc letter,<cd>
        db '&letter'
        endm
