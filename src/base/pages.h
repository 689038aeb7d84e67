// The arena gets its memory through these two functions. host/pages.c defines them, and they are
// declared here so that base/ includes nothing above itself.
#ifndef BASE_PAGES_H
#define BASE_PAGES_H

#include <stddef.h>

// A block of this size is the cheapest to fill, where the system has huge pages.
enum { HUGE_PAGE = 2048 * 1024 };

// Returns at least `*size` zeroed bytes and sets `*size` to their number, or returns NULL.
void *pages_allocate(size_t *size);

// Takes the address and the size that pages_allocate gave.
void pages_free(void *memory, size_t size);

#endif
