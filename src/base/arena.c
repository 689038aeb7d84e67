#include "base/arena.h"

#include "base/pages.h"

#include <setjmp.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// AddressSanitizer sees an overrun only if each allocation is a block of its own, from malloc.
#if defined(__SANITIZE_ADDRESS__)
#define ONE_BLOCK_EACH true
#elif defined(__has_feature)
#define ONE_BLOCK_EACH __has_feature(address_sanitizer)
#else
#define ONE_BLOCK_EACH false
#endif

struct ArenaBlock {
    ArenaBlock *next;
    size_t size;
};

struct ArenaHandler {
    jmp_buf jump;
    ArenaHandler *outer;
};

enum { FIRST_BLOCK = 128 * 1024 };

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
    ArenaBlock *block = ONE_BLOCK_EACH ? calloc(1, whole_size) : pages_allocate(&whole_size);
    if (!block) {
        arena_fail(arena);
    }
    block->size = whole_size;
    block->next = arena->blocks;
    arena->blocks = block;
    arena->total += size;
    return (char *)(block + 1);
}

// After a small first block, each is a whole number of huge pages. One of those is cheaper to clear
// and to map than a tenth of its size is in small pages.
static size_t size_of_block_for(const Arena *arena, size_t size) {
    if (!arena->blocks && size <= FIRST_BLOCK / 2) {
        return FIRST_BLOCK - sizeof(ArenaBlock);
    }
    const size_t pages = (size + sizeof(ArenaBlock)) / HUGE_PAGE + 1;
    return pages * HUGE_PAGE - sizeof(ArenaBlock);
}

void *arena_alloc_from_new_block(Arena *arena, size_t size) {
    const size_t room = room_below_limit(arena);
    if (size > room) {
        arena_fail(arena);
    }
    if (ONE_BLOCK_EACH) {
        return add_block(arena, size);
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
        if (ONE_BLOCK_EACH) {
            free(block);
        } else {
            pages_free(block, block->size);
        }
    }
    *arena = (Arena){.limit = arena->limit, .handler = arena->handler};
}
