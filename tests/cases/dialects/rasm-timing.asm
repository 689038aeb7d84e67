; options: --dialect rasm
        db getnop('nop'), getnop("push ix : ld (ix+d),1"), getnop('jr nz'), getnop('ldi:cpi')
        db gettick('djnz $'), gettick('ret z'), getsize('bit 1,(iy-3) : ld hl,(later)')
        ticker start,line
        out (c),a : jr nz,$ : ds 2
        ticker stop,line
        db line
