	ifdef __zedasm__
	.dialect zmac
	endif
	dw 'AB'
