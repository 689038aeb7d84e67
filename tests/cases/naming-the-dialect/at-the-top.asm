; TASM works from left to right.
.dialect TASM
	.db 2+3*4
	.dialect tasm
