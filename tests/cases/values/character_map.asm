word    equ "the£"
        .charmap "eht", 1
        .charmap "£€", 60h
        .charmap "th" = 80h
        .charmap "<end>" = 0FEh, 0FFh
        db strlen(word), word, substr(word, 1), "t€<end>", 65
        cp '£'
        dc "he"
        dz "e"
        db strlen(later)
        .charmap ascii
        db "Ae"
        .charmap
        db "e£"
later   equ "thth"
