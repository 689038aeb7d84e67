; options: --dialect zasm
again:  nop
again:  nop
