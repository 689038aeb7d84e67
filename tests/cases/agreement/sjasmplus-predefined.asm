; options: --dialect sjasmplus
        db __VERSION__,__INCLUDE_LEVEL__
        include "level.inc"
