; options: --dialect sdas
        ld a,#>later+1
        ld a,#(>later)+1
        ld a,#>table+1
table:
later = 0x1210
