; options: --dialect zmac
        out (5)
        in (6)
