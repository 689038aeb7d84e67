; options: --dialect sdas --link --origin 0
; A name that is not defined is an external here, but a temporary label has no name.
        jp 1f
