; options: --dialect pasmo -I near -I far
        include "only.inc"              ; the first -I
        include "near/nested.inc"       ; the working folder, not the file's own
