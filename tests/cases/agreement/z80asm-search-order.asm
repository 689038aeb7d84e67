; options: --dialect z80asm -I near -I far
        include "only.inc"              ; the last -I
        include "near/nested.inc"       ; the working folder, not the file's own
