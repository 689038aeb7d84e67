; options: --dialect pyz80
        cp ""
        dm ""
