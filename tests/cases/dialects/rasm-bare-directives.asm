; options: --dialect rasm
lz48
stop
bankset
