#include "base/arena.h"

#include "base/pages.h"

#include <setjmp.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// AddressSanitizer sees an overrun only if it is told of a gap on each side of an allocation.
#if defined(__SANITIZE_ADDRESS__)
#define HAS_GAPS 1
#elif defined(__has_feature)
#define HAS_GAPS __has_feature(address_sanitizer)
#else
#define HAS_GAPS 0
#endif

#if HAS_GAPS
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)(start), (void)(size))
#define ASAN_UNPOISON_MEMORY_REGION(start, size) ((void)(start), (void)(size))
#endif

struct ArenaBlock {
    ArenaBlock *next;
    size_t size;
};

struct ArenaHandler {
    jmp_buf jump;
    ArenaHandler *outer;
};

enum { FIRST_BLOCK = 16 * 1024, POOL_SIZE = 8 * 1024, BLOCK_WITH_GAPS = 32 * 1024, GAP = 64 };

bool arena_try(Arena *arena, void (*work)(void *context), void *context) {
    ArenaHandler handler = {.outer = arena->handler};
    if (setjmp(handler.jump) != 0) {
        return false;
    }
    arena->handler = &handler;
    work(context);
    arena->handler = handler.outer;
    return true;
}

_Noreturn void arena_fail(Arena *arena) {
    ArenaHandler *handler = arena->handler;
    if (!handler) {
        (void)fputs("error: out of memory\n", stderr);
        exit(EXIT_FAILURE);
    }
    arena->handler = handler->outer;
    longjmp(handler->jump, 1);
}

static size_t room_below_limit(const Arena *arena) {
    if (!arena->limit) {
        return SIZE_MAX;
    }
    return arena->limit > arena->total ? arena->limit - arena->total : 0;
}

static char *add_block(Arena *arena, size_t size) {
    size_t whole_size = sizeof(ArenaBlock) + size;
    ArenaBlock *block = HAS_GAPS ? calloc(1, whole_size) : pages_allocate(&whole_size);
    if (!block) {
        arena_fail(arena);
    }
    block->size = whole_size;
    block->next = arena->blocks;
    arena->blocks = block;
    arena->total += size;
    return (char *)(block + 1);
}

// The first block is enough to read a command line. After it, each is a whole number of huge pages.
// One of those is cheaper to clear and to map than a tenth of its size is in small pages.
static size_t size_of_block_for(const Arena *arena, size_t size) {
    if (!arena->blocks && size <= FIRST_BLOCK / 2) {
        return FIRST_BLOCK - sizeof(ArenaBlock);
    }
    const size_t pages = (size + sizeof(ArenaBlock)) / HUGE_PAGE + 1;
    return pages * HUGE_PAGE - sizeof(ArenaBlock);
}

// A call of malloc for each allocation would take most of a fuzzer's time. `left` stays 0, so that
// every allocation comes here.
static void *alloc_between_gaps(Arena *arena, size_t size) {
    const size_t total = arena->total + size;
    const size_t needed = GAP + size + GAP;
    const ArenaBlock *last = arena->blocks;
    if (!last || needed > (size_t)((const char *)last + last->size - arena->next)) {
        const size_t block_size = needed > BLOCK_WITH_GAPS ? needed : BLOCK_WITH_GAPS;
        arena->next = add_block(arena, block_size);
        ASAN_POISON_MEMORY_REGION(arena->next, block_size);
    }
    char *memory = arena->next + GAP;
    ASAN_UNPOISON_MEMORY_REGION(memory, size);
    arena->next = memory + size;
    arena->total = total;
    return memory;
}

void *arena_alloc_from_new_block(Arena *arena, size_t size) {
    const size_t room = room_below_limit(arena);
    if (size > room) {
        arena->has_reached_limit = true;
        arena_fail(arena);
    }
    if (HAS_GAPS) {
        return alloc_between_gaps(arena, size);
    }
    const size_t usual_size = size_of_block_for(arena, size);
    const size_t block_size = usual_size < room ? usual_size : room;
    char *memory = add_block(arena, block_size);
    // Later allocations come from whichever block has more left.
    if (block_size - size >= arena->left) {
        arena->next = memory + size;
        arena->left = block_size - size;
    }
    return memory;
}

void *arena_refill_pool(Arena *arena, Pool *pool, size_t size) {
    if (HAS_GAPS || size > POOL_SIZE / 8) {
        return arena_alloc(arena, size);
    }
    char *memory = arena_alloc(arena, POOL_SIZE);
    *pool = (Pool){memory + size, POOL_SIZE - size};
    return memory;
}

char *arena_copy(Arena *arena, const void *data, size_t size) {
    char *copy = arena_alloc(arena, size + 1);
    if (size) {
        memcpy(copy, data, size);
    }
    return copy;
}

void arena_release(Arena *arena) {
    while (arena->blocks) {
        ArenaBlock *block = arena->blocks;
        arena->blocks = block->next;
        if (HAS_GAPS) {
            free(block);
        } else {
            pages_free(block, block->size);
        }
    }
    *arena = (Arena){.limit = arena->limit, .handler = arena->handler};
}
