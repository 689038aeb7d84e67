; options: --dialect z80asm
        db 010,&b101,@711,1==1
        db 1<<33,2==2==1 ; -Wno-precedence
        db '\n',"\101"
