// The memory of the devices during pass 2, kept for the directives that save parts of it.
#ifndef RESOLVE_EMIT_MEMORY_H
#define RESOLVE_EMIT_MEMORY_H

#include "resolve/resolver.h"

typedef struct Memory {
    Resolver *resolver;
    Paging paging;
    uint8_t **bytes;   // Each device gets its bytes when it is first used.
    uint8_t **written; // For each device, this says which bytes the source has set.
    const uint8_t
        *copy; // This is a copy of the present device's bytes, or NULL if they have changed.
} Memory;

Memory memory_start(Resolver *resolver);

// Takes each finished statement of the program in turn.
void memory_follow(Memory *memory, Statement *statement);

#endif
