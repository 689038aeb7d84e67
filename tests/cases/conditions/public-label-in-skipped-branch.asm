; options: --link --origin 0
; The label belongs to the branch that is skipped, and so does its second colon.
        if 0
skipped:: else
        db 1
        endif
