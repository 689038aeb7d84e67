; A comment ends a file name that has no quotes.
        include comment-after-bare-name.inc// no blank before this
        db 2
