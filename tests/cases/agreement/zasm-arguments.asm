; options: --dialect zasm
        org 0
name    macro #text,#flag
        db '#text',#flag
        endm
        name (,1
        name <;>,2
        name <a,b>,3
