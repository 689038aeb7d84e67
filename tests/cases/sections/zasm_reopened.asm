; options: --dialect zasm
#target rom
#code HOME, $100
        db 1
#code TAIL, *, 3
after:  db 2
#data VARIABLES, $8000
        ds 3
#data MORE
last:   ds 1
#code HOME
        dw after, last, HOME_size
#data VARIABLES
        ds 1
