; The cases of "Label or operation" in zedasm(5), by their numbers there.
        ld:     db 1            ; (1a)
        scf:                    ; (1b)
        ccf:    equ 9
        di:halt                 ; (1c)
        neg:    ret
        db ld, scf, ccf, neg
include                         ; (2b)
        db include
list                            ; (2e)
        db list
exx                             ; (2h)
        struct point
or      byte 7                  ; (3a)
        ends
page point                      ; (3b)
        db page
and #70                         ; (3c)
public ld a,1                   ; (3f)
export ret
retn retn                       ; (3g)
cp ld b,2                       ; (3h)
        db public, export, retn, cp
