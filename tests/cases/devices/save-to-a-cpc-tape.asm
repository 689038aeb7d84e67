        nop
        save "a.bin",0,1,TAPE,"a.cdt"
