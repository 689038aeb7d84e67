; options: --dialect zmac
        ld hl,page
        page
page:   db 1
