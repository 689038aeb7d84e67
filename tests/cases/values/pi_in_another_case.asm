PI      equ 3
        db pi
