        load "tiles.inc"
