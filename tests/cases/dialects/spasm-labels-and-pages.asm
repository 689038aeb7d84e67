; options: --dialect spasm
; SPASM-ng 0.5 confirmed these bytes.
.addinstr SYSTEM * EF 3 NOP 1
 .org $4000
_ jr nz,+_
 jr ++_
_ SYSTEM Far
_ djnz --_
 .dw "ab", $
 .org $24000
far: .db far>>16
 jp FAR
