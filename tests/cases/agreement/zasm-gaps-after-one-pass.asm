; options: --dialect zasm
; Every value is known where it is used, so zasm would leave zeros in the gaps, against its manual.
#target rom
#code FIRST, $100, 8
top:    dw top, FIRST_end
        ds 1
        org $106
        db 1
#code SECOND, *, 2
unused: db 2
