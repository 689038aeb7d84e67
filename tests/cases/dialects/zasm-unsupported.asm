; options: --dialect zasm
#target sna
