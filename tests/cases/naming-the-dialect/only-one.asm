	.dialect tasm
	.dialect pasmo
