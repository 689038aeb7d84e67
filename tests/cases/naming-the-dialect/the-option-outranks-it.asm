; options: --dialect zedasm
	.dialect tasm
	.db 2+3*4
