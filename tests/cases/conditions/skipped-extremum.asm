; The `?` of `<?` and `>?` waits for no colon, even in a statement that is skipped.
        if 0 : dw 5 <? 6 : else : db 1 : endif
        if 0 : dw 5 >? 6 : else : db 2 : endif
