#include "base/vector.h"

#include <string.h>

enum { FIRST_CAPACITY = 8 };

void *vector_grow(Arena *arena, const void *items, size_t *capacity, size_t item_size) {
    const size_t old_capacity = *capacity;
    const size_t new_capacity = old_capacity ? old_capacity * 2 : FIRST_CAPACITY;
    void *grown = arena_alloc(arena, new_capacity * item_size);
    if (old_capacity) {
        memcpy(grown, items, old_capacity * item_size);
    }
    *capacity = new_capacity;
    return grown;
}
