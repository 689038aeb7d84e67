; options: --dialect dri
; MAC 2.0 gives the same bytes, and says nothing.
save	macro
	push	h
	endm
	save ! nop ! inr a
	end
