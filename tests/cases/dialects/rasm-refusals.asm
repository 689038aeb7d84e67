; options: --dialect rasm
        db getnop('push')
        ld hl,'ab'
        save 'a.bin',0,1,tape,'a.cdt'
        edsk create,'a.dsk'
