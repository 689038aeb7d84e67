; options: --dialect zasm-8080
        org  100h
Start:  mvi  a,1
        jp   START
        jmp  start
