        include "which.inc"
