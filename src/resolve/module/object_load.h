// Turns a module of a .REL file into the statements and symbols that its source would have left.
#ifndef RESOLVE_MODULE_OBJECT_LOAD_H
#define RESOLVE_MODULE_OBJECT_LOAD_H

#include "rel/module.h"
#include "resolve/module/linker.h"

// An object has no source, so messages and listings show a summary of it: one line for the module,
// which has all its bytes, and then one for each public and each external.
void object_describe(Buffer *out, const RelModule *object);

typedef const Line *NextLine(void *context);

// `next_line` gives the lines of that summary, or NULL once the assembly has been stopped.
void object_load(Resolver *resolver, const RelModule *object, NextLine *next_line, void *context);

#endif
