#include "base/pages.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

// Only Linux has the hints that make a mapping faster than calloc.
#if defined(MAP_ANONYMOUS) && defined(MADV_HUGEPAGE) && defined(MADV_POPULATE_WRITE)

enum { LARGEST_PREFAULTED = 2 * HUGE_PAGE };

// Page faults would be a third of a typical run. Linux can map a block in one step, and in huge
// pages if it starts at a multiple of their size. Both are only hints.
static void prefault(char *memory, size_t size) {
    if (size >= HUGE_PAGE) {
        (void)madvise(memory, size, MADV_HUGEPAGE);
    }
    if (size <= LARGEST_PREFAULTED) {
        (void)madvise(memory, size, MADV_POPULATE_WRITE);
    }
}

void *pages_allocate(size_t *size) {
    const size_t slack = *size >= HUGE_PAGE ? HUGE_PAGE : 0;
    char *mapping =
        mmap(NULL, *size + slack, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapping == MAP_FAILED) {
        return NULL;
    }
    const size_t skipped = slack ? -(uintptr_t)mapping % HUGE_PAGE : 0;
    if (skipped) {
        (void)munmap(mapping, skipped);
    }
    prefault(mapping + skipped, *size);
    *size += slack - skipped;
    return mapping + skipped;
}

void pages_free(void *memory, size_t size) {
    (void)munmap(memory, size);
}

#else

// NOLINTNEXTLINE(readability-non-const-parameter): the other definition changes the size
void *pages_allocate(size_t *size) {
    return calloc(1, *size);
}

void pages_free(void *memory, size_t size) {
    (void)size;
    free(memory);
}

#endif
