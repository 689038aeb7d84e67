; options: --dialect m80
        dw 8000h/2,40000/3,7/(0-2),0FFFFh/256
        dw (0-7) mod 2,7 mod (0-2),(0-7) mod (0-2),100 mod 7
