	.dialect masm
	nop
	.dialect tasm
