// The gaps that are left in the banks of one region. A position counts bytes through those banks,
// laid end to end. Each step takes a time that does not grow with the number of gaps or banks.
#ifndef RESOLVE_LINK_FREE_SPACE_H
#define RESOLVE_LINK_FREE_SPACE_H

#include "base/arena.h"
#include "ir/section.h"

typedef struct FreeSpace FreeSpace;

// A stretch of one bank. It is empty if nothing was found.
typedef struct Stretch {
    uint32_t start;
    uint32_t end;
} Stretch;

FreeSpace *free_space_new(Arena *arena, const Region *region);

// Finds the first gap that ends after `from`, and holds `size` bytes at an aligned address. The
// result starts at that address. `size` is not 0.
Stretch free_space_find(const FreeSpace *space, uint32_t from, uint32_t size, uint32_t alignment);

// Returns the most that one gap within `range` holds at an aligned address.
uint32_t free_space_largest(const FreeSpace *space, Stretch range, uint32_t alignment);

// Takes whatever is still free of a stretch.
void free_space_take(FreeSpace *space, Stretch taken);

#endif
