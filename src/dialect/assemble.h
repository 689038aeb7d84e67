// The assembler as a function: source files go in, and a Program and diagnostics come out.
#ifndef DIALECT_ASSEMBLE_H
#define DIALECT_ASSEMBLE_H

#include "base/arena.h"
#include "front/assembly.h"

// The result and all that it points to live in `arena`. Returns NULL if memory runs out.
Assembly *assemble(Arena *arena, const AssembleOptions *options);

#endif
