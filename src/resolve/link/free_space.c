// The gaps are the leaves of a binary tree over all positions, each filed under its last byte. A
// node knows the largest room below it for every alignment, so a search never enters a dead end.
#include "resolve/link/free_space.h"

enum { ALIGNMENT_COUNT = 17 }; // These are the powers of two up to 64 KB.

typedef struct Node {
    struct Node *halves[2];
    uint32_t room[ALIGNMENT_COUNT];
} Node;

struct FreeSpace {
    Arena *arena;
    const Region *region;
    Node *root;
    Stretch all;
};

typedef struct Search {
    Stretch range; // The last byte of the gap must lie in this.
    uint32_t size;
    unsigned power;
} Search;

static unsigned power_of(uint32_t alignment) {
    unsigned power = 0;
    while (power + 1 < ALIGNMENT_COUNT && 1U << power < alignment) {
        power++;
    }
    return power;
}

static Stretch half_of(Stretch span, size_t half) {
    const uint32_t middle = span.start + (span.end - span.start) / 2;
    return half ? (Stretch){middle, span.end} : (Stretch){span.start, middle};
}

static uint32_t room_in(const Node *node, unsigned power) {
    return node ? node->room[power] : 0;
}

static uint32_t larger(uint32_t one, uint32_t other) {
    return one > other ? one : other;
}

static void measure_gap(const Region *region, Node *leaf, Stretch gap) {
    const uint32_t address = region->address + gap.start % region->size;
    const uint32_t size = gap.end - gap.start;
    for (unsigned power = 0; power < ALIGNMENT_COUNT; power++) {
        const uint32_t padding = (0U - address) & ((1U << power) - 1);
        leaf->room[power] = padding < size ? size - padding : 0;
    }
}

// Files a gap in place of any that has the same end. An empty one removes that.
static void file_gap(FreeSpace *space, Node **link, Stretch span, Stretch gap) {
    if (!*link) {
        *link = ARENA_NEW(space->arena, Node);
    }
    Node *node = *link;
    if (span.end - span.start == 1) {
        measure_gap(space->region, node, gap);
        return;
    }
    const size_t half = gap.end > half_of(span, 0).end;
    file_gap(space, &node->halves[half], half_of(span, half), gap);
    for (unsigned power = 0; power < ALIGNMENT_COUNT; power++) {
        node->room[power] =
            larger(room_in(node->halves[0], power), room_in(node->halves[1], power));
    }
}

FreeSpace *free_space_new(Arena *arena, const Region *region) {
    FreeSpace *space = ARENA_NEW(arena, FreeSpace);
    *space = (FreeSpace){arena, region, NULL, {0, region->size * region->bank_count}};
    for (uint32_t start = 0; start < space->all.end; start += region->size) {
        file_gap(space, &space->root, space->all, (Stretch){start, start + region->size});
    }
    return space;
}

static Stretch find(const Node *node, Stretch span, const Search *search) {
    if (room_in(node, search->power) < search->size || span.end <= search->range.start) {
        return (Stretch){0};
    }
    if (span.end - span.start == 1) {
        return (Stretch){span.end - node->room[search->power], span.end};
    }
    const Stretch found = find(node->halves[0], half_of(span, 0), search);
    return found.end ? found : find(node->halves[1], half_of(span, 1), search);
}

Stretch free_space_find(const FreeSpace *space, uint32_t from, uint32_t size, uint32_t alignment) {
    const Search search = {{from, space->all.end}, size, power_of(alignment)};
    return find(space->root, space->all, &search);
}

static uint32_t largest(const Node *node, Stretch span, const Search *search) {
    if (!node || span.end <= search->range.start || span.start >= search->range.end) {
        return 0;
    }
    if (span.start >= search->range.start && span.end <= search->range.end) {
        return node->room[search->power];
    }
    return larger(largest(node->halves[0], half_of(span, 0), search),
                  largest(node->halves[1], half_of(span, 1), search));
}

uint32_t free_space_largest(const FreeSpace *space, Stretch range, uint32_t alignment) {
    return largest(space->root, space->all, &(Search){range, 0, power_of(alignment)});
}

void free_space_take(FreeSpace *space, Stretch taken) {
    while (taken.start < taken.end) {
        const Stretch gap = free_space_find(space, taken.start, 1, 1);
        if (!gap.end || gap.start >= taken.end) {
            return;
        }
        const uint32_t rest = taken.end < gap.end ? taken.end : gap.end;
        file_gap(space, &space->root, space->all, (Stretch){rest, gap.end});
        if (gap.start < taken.start) {
            file_gap(space, &space->root, space->all, (Stretch){gap.start, taken.start});
        }
        taken.start = gap.end;
    }
}
