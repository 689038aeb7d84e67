; options: --dialect m80
        ident 'V1.0'
        db 1
