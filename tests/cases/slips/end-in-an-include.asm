        include "ends.inc"
        ret
