; options: --dialect zedasm
; `$$` gives the page of the argument, not of a label spelt like the parameter.
        device zxspectrum128
        macro bank_of place
        ld a,$$place
        endm
        org 0C000h,4
place:  ret
        org 0C000h,6
here:   bank_of here
