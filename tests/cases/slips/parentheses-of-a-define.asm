#define ROW (4*8)
#define lives (lives_at)
#define FETCH ld a,(1+1)
lives_at equ 9
        ld a,ROW
        ld a,+ROW
        ld a,(ROW)
        ld a,lives
        FETCH
