// One arena holds everything that an assembly allocates, so nothing else keeps track of ownership.
// The buffers, vectors and names of this folder all live in one, and are freed with it.
//
// An allocation never returns NULL, so no caller checks one. When memory runs out, control jumps
// back to the innermost arena_try. That is safe because there is nothing to free on the way; the
// few functions that hold something else, such as an open file, use an arena_try of their own.
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include <stdbool.h>
#include <stddef.h>

typedef struct ArenaBlock ArenaBlock;
typedef struct ArenaHandler ArenaHandler;

// A zeroed Arena is empty and ready for use.
typedef struct Arena {
    char *next;
    size_t left;
    size_t total; // This many bytes have been taken from the system.
    size_t limit; // Unless this is 0, memory runs out when `total` would pass it.
    bool has_reached_limit;
    ArenaBlock *blocks;
    ArenaHandler *handler; // This belongs to the innermost arena_try, if there is one.
} Arena;

enum { ARENA_ALIGNMENT = 8 };

void *arena_alloc_from_new_block(Arena *arena, size_t size);

// Returns zeroed memory. Calls arena_fail when there is none left.
static inline void *arena_alloc(Arena *arena, size_t size) {
    const size_t rounded = (size + ARENA_ALIGNMENT - 1) & ~(size_t)(ARENA_ALIGNMENT - 1);
    if (rounded >= arena->left) {
        return arena_alloc_from_new_block(arena, rounded);
    }
    void *memory = arena->next;
    arena->next += rounded;
    arena->left -= rounded;
    return memory;
}

// What is taken from one pool lies side by side, and so is much faster to go through in order than
// if it were spread among other allocations. A zeroed pool is ready for use.
typedef struct Pool {
    char *next;
    size_t left;
} Pool;

void *arena_refill_pool(Arena *arena, Pool *pool, size_t size);

// Does what arena_alloc does, but rounds no size up. So a pool is for bytes, or for one type.
static inline void *arena_alloc_from_pool(Arena *arena, Pool *pool, size_t size) {
    if (size >= pool->left) {
        return arena_refill_pool(arena, pool, size);
    }
    void *memory = pool->next;
    pool->next += size;
    pool->left -= size;
    return memory;
}

#define ARENA_NEW(arena, Type) ((Type *)arena_alloc(arena, sizeof(Type)))
#define ARENA_ARRAY(arena, Type, count) ((Type *)arena_alloc(arena, sizeof(Type) * (count)))

// Copies `size` bytes and puts a NUL after them.
char *arena_copy(Arena *arena, const void *data, size_t size);

// Calls `work`, and returns false if this arena ran out of memory before it had finished. Whatever
// it was building is then incomplete, and stays in the arena until that is released. Calls nest.
bool arena_try(Arena *arena, void (*work)(void *context), void *context);

// Makes the innermost arena_try return false. Without one, reports that memory has run out and
// exits with status 1.
_Noreturn void arena_fail(Arena *arena);

// Frees everything and leaves the arena empty. Its limit, and any arena_try, stay in force.
void arena_release(Arena *arena);

#endif
