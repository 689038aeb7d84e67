; A directive that is known gets an error that says so.
        lua
        print("it's ignored")
        endlua
        includelua "a.lua"
        cseg
        extern elsewhere
        buildcpr
        .8085
        .ez80
        cpu z280
        .radix 17
        shellexec "true"
        lz48
        buildtape
        buildsna
        bank 1
        defpage 1
        charset 'a',1
        .msfirst
