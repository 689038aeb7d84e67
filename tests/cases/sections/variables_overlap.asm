        org 0C000h
buffer: ds 16
        org 0C00Eh
count:  ds 4
        org 0
first:  ds 2
        org 0
other:  ds 2
        org 100h
        ret
