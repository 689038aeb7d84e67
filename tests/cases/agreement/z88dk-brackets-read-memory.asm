; options: --dialect z88dk
        ld a,[5]
        ld [5],a
        ld hl,3*[1+2]
