; options: --dialect zmac
        db 1 .shl. 2+1, 2*3 .and. 1, 1 .or. 2 .and. 4, 1 shl 2+1
