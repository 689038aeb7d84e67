; options: --dialect spasm
size = later+1
later:  .db size
