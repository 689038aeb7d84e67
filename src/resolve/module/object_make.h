// Turns the modules into those of a .REL file, in place of linking them.
#ifndef RESOLVE_MODULE_OBJECT_MAKE_H
#define RESOLVE_MODULE_OBJECT_MAKE_H

#include "rel/module.h"
#include "resolve/module/linker.h"

// Takes the fixups that only a linker can settle out of the statements, and then runs pass 2 with
// every segment at 0. Whatever the format cannot hold is an error.
RelModules object_make(Resolver *resolver);

#endif
