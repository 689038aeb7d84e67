; options: --dialect zmac
say     macro text
        db '&text'
        endm
        say <a;b> ; A comment.
