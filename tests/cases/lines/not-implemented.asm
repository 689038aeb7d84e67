; A directive that is known gets an error that says so.
        lua
        print("it's ignored")
        endlua
        includelua "a.lua"
        cseg
        extern elsewhere
        savecpcsna "a"
        .8085
        .ez80
        cpu z280
        .radix 17
        shellexec "true"
        lz48
        savecpr "a.cpr"
        buildsna
        bank 1
        defpage 1
        charset 'a',1
        .msfirst
