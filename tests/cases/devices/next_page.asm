; options: --dialect sjasmplus
        device zxspectrumnext
        mmu 6 n, 20, 0DFFFh
first:  dw 1234h
second: ds later, 5
        db $$first, $$second, high second, low second, {b 0C000h}
later   equ 1
