; options: --dialect zasm
        org 0
        db "Käse"
        ld a,'°'
