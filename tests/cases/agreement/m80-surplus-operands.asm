; options: --dialect m80
        and a,15
        db 1,
