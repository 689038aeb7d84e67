; options: --dialect sjasmplus -I near -I far
        include "which.inc"     ; its own folder
        include <which.inc>     ; the last -I
        include "only.inc"
        include "near/nested.inc"
