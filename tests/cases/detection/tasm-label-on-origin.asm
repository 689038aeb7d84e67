#define N 4
        .dw here
here        .org $+N
