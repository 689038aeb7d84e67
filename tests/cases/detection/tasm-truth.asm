#define N 1
        .db N<2
