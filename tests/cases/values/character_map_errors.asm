        .charmap "AB", 1
        db "AéB"
        cp 'Z'
        .charmap "XY", 255
        .charmap 65, 1
