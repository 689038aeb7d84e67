; options: --dialect pyz80
        dm "Käse"
