// Growable arrays that live in an arena.
#ifndef BASE_VECTOR_H
#define BASE_VECTOR_H

#include "base/arena.h"

// A zeroed vector is empty. Pushing may move the items, so keep indices, not pointers.
#define VECTOR(Type)                                                                               \
    struct {                                                                                       \
        Type *items; /* NOLINT(bugprone-macro-parentheses): a type takes none */                   \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }

// Returns a copy of `items` with room for more, and updates `*capacity`.
void *vector_grow(Arena *arena, const void *items, size_t *capacity, size_t item_size);

// Makes room for at least one more item.
#define VECTOR_RESERVE(arena, vector)                                                              \
    do {                                                                                           \
        if ((vector)->count == (vector)->capacity) {                                               \
            (vector)->items =                                                                      \
                vector_grow(arena, (vector)->items, &(vector)->capacity, sizeof *(vector)->items); \
        }                                                                                          \
    } while (0)

#define VECTOR_PUSH(arena, vector, item)                                                           \
    do {                                                                                           \
        VECTOR_RESERVE(arena, vector);                                                             \
        (vector)->items[(vector)->count] = (item);                                                 \
        (vector)->count++;                                                                         \
    } while (0)

#define VECTOR_LAST(vector) ((vector)->items[(vector)->count - 1])

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif
