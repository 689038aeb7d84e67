// What a module loads, while it is being read. The items of a .REL file may load an address twice,
// and thread their externals through words that were loaded before, so the bytes are gathered
// first, and become chunks and patches only at the end of the module.
#ifndef REL_MEMORY_H
#define REL_MEMORY_H

#include "rel/module.h"

typedef struct Formula {
    const RelTerm *terms;
    size_t count;
    uint32_t width;
} Formula;

typedef struct Cell {
    RelAddress address;
    uint32_t order;
    uint8_t byte;
    bool is_chained;
    const Formula *formula; // The linker works out the value that starts here.
} Cell;

// These are in the order in which they are applied.
typedef enum { EDIT_CHAIN, EDIT_OFFSET, EDIT_STORE } EditKind;

// An edit changes what has been loaded, or is about to be, at an address.
typedef struct Edit {
    EditKind kind;
    RelAddress address;
    const Formula *formula;
} Edit;

typedef struct RelMemory {
    Arena *arena;
    VECTOR(Cell) cells;
    VECTOR(Edit) edits;
} RelMemory;

// Copies the terms.
const Formula *rel_formula(Arena *arena, const RelTerm *terms, size_t count, uint32_t width);

// Gives the module its chunks and empties the memory. Returns NULL, or what is wrong.
const char *rel_memory_finish(RelMemory *memory, RelModule *module);

#endif
