        org 0FFFDh
        ld de,past
past:
