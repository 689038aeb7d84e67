; options: --dialect sdas
size = 0x100
        .area _CODE
        nop
table:  ld a,#>table+1
        .db >table+0xFF, >later+1, >size+1
later:
