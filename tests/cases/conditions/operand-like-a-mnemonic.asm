; options: --dialect m80
; An IF in column 0 is no label, though a mnemonic seems to follow it.
RL      equ 2
if RL eq 1
        db 1
else
        db 2
endif
