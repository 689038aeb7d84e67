	.dialect zedasm
#define N 2
	.db N+3*4
	.end
