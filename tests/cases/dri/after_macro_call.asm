; options: --dialect dri
; MAC 2.0 gives the same bytes, and says nothing.
save	macro	pair
	push	pair
	endm
	save h ! nop
	end
