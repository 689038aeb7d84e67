// Reads a .REL file, which is one module or a library of them.
#ifndef REL_READ_H
#define REL_READ_H

#include "rel/module.h"

// Tells whether the bytes start as a module does, which no text does.
bool rel_is_object(const uint8_t *bytes, size_t size);

// Returns NULL, or what is wrong with the file. Any bytes are safe to pass.
const char *rel_read(Arena *arena, const uint8_t *bytes, size_t size, RelModules *modules);

#endif
