; options: --dialect m80
; The text of a .COMMENT opens no block comment.
        db 1
        .comment !
        copies src/*.mac to drive B
!
        db 2
