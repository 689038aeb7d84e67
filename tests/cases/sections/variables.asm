; With only RAM declared, the code is laid out by ORG as ever.
        struct point
x       db 0
y       db 0
        ends
        .region work, 0C000h, 100h, ram
        .section variables, work
lives:  ds 1
        org 100h
        dw lives, hero.y, score, sizeof(variables)
        .section variables
hero    point
score:  ds 2
