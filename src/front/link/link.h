// Reads the files of the command line as modules, and searches libraries for more. The design is in
// resolve/module/linker.h.
#ifndef FRONT_LINK_LINK_H
#define FRONT_LINK_LINK_H

#include "front/assembler.h"
#include "rel/module.h"

// Runs pass 1 over all files.
void link_read_files(Assembler *assembler);

// Links and runs pass 2. The result is empty unless the options ask for an object.
RelModules link_finish(Assembler *assembler);

#endif
