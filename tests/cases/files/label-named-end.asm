; A bare `end` in column 0 of an included file is a label when it is used as one.
        include "label-named-end.inc"
        db end-table
