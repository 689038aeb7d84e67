; The label belongs to the branch that is skipped, and so does its second colon.
        if 0
skipped:: endif
        db 1
