; options: --dialect rasm
; NOCODE before a colon is a directive. As a label, it would let unwanted bytes through.
        db 7: nocode: dw 0FFFFh: code: db 8
