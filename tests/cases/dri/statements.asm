; options: --dialect dri
* MAC 2.0 gives the same bytes.
$-MACRO
	org	100h
line$len equ	1111$0000b
start:	push b! mvi a,linelen ! pop b
  inset	lxi	h,'AB'		;the mark ends this comment! inx h
0040	jmp	inset
byte	dw	high 1234h+100h,$
error	if	2
	rst	1
	else
	rst	2
	endif
	db	lxi or (h shl 3),low error,low byte
	end	start
