; options: --dialect dri
; MAC 2.0 gives the same bytes.
	org	100h
say	macro	text
	db	'&TEXT','&text'
	endm
	say	<a,b>
	say	x^;
	say	%3*4
jr	macro	?to
	if	(?to-$-2) gt 7fh
	db	0
	endif
	db	18h,?to-$-1
	endm
	jr	ahead!! inr a
ahead:	irpc	each,
	if	nul each
	db	1
	endif
	endm
twice	macro	reg
	local	again
again:	dcr reg! jnz again
	endm
	twice	b
	twice	m
	end
