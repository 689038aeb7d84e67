; options: --dialect zmac
        dw 5>>32, -5>>32, -5>>64, 5>>33, 5>>0, 1<<32
