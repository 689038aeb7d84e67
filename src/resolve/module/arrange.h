// Gives the segments their addresses, once every module has been read.
//
// First come the modules in order, as Microsoft's L80 loads them: the common blocks that a module
// is the first to name, then its data, then its code. The next module starts after that, and after
// the module's absolute code. Then come the named segments, in order of first mention, each with
// the fragments of all modules. --origin starts a module or a segment somewhere else, and what
// follows goes on from there.
#ifndef RESOLVE_MODULE_ARRANGE_H
#define RESOLVE_MODULE_ARRANGE_H

#include "resolve/module/linker.h"

void arrange_segments(Resolver *resolver);

void arrange_report_unused_origins(Resolver *resolver);

// L80's output is all that it has loaded, with the space at either end, and starts with a jump if
// no origin was given. This adds those bytes after pass 2, and fills in a public $MEMRY.
void arrange_fill_ends(Resolver *resolver);

#endif
