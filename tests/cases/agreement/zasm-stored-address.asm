; options: --dialect zasm
        org 100h
        .phase 8000h
        dw $,$$+1
        .dephase
