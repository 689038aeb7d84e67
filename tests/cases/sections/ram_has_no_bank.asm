        .region work, 0C000h, 10h, ram
        db bank(lives)
        .section variables, work
lives:  ds 1
