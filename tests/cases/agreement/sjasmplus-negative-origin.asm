; options: --dialect sjasmplus
        org -256
        dw $/256
        disp -2
        db $/256
        ent
