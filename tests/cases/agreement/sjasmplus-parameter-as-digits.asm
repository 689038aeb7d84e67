; options: --dialect sjasmplus
        macro digits a, rest
        db $a, #a, $ab, #ab
        db #rest
        endm
        digits 1F, 20
