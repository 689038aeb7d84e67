; A CP/M program for timing emulators: a bitwise CRC-16 of 16 KB, taken over and over.
; With PAGED defined it runs on a Spectrum 128, whose every access goes through the page tables.
BDOS    equ     5
PUT     equ     2
CONSOLE equ     3
EXIT    equ     7

        ifdef   PAGED
        org     8000h
        ld      sp,0C000h
        else
        org     100h
        endif
        ld      ix,rounds
round:  ld      hl,4000h
        ld      de,0FFFFh
next:   ld      a,(hl)
        xor     d
        ld      d,a
        ld      b,8
shift:  sla     e
        rl      d
        call    c,divide
        djnz    shift
        ld      (hl),e
        inc     hl
        bit     7,h
        jr      z,next
        dec     (ix+0)
        jr      nz,round

        ld      a,e                     ; print a letter of the result, for comparison
        and     0Fh
        add     a,'A'
        ifdef   PAGED
        out     (CONSOLE),a
        xor     a
        out     (EXIT),a
        else
        ld      e,a
        ld      c,PUT
        call    BDOS
        jp      0
        endif

divide: push    hl
        ld      hl,1021h
        ld      a,d
        xor     h
        ld      d,a
        ld      a,e
        xor     l
        ld      e,a
        pop     hl
        ret

rounds: db      100
