; options: --dialect sjasmplus
        device zxspectrumnext
        macro break
        db 0DDh, 1
        endm
        break
