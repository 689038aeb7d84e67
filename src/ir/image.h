// An image is the result of an assembly. It holds bytes and their addresses.
#ifndef IR_IMAGE_H
#define IR_IMAGE_H

#include "base/compiler.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The bytes of a run are at consecutive addresses.
typedef struct Run {
    uint32_t address; // This is above FFFFh only in a banked image.
    uint32_t size;
    const uint8_t *bytes;
} Run;

// Runs are sorted by address, are never empty, and neither overlap nor touch.
typedef struct Image {
    const Run *runs;
    size_t run_count;
    uint8_t fill; // This fills the gaps, in formats that cannot leave them out.
    bool has_entry;
    uint16_t entry;
} Image;

typedef enum SMALL { BYTE_FREE, BYTE_RESERVED, BYTE_STORED } ByteUse;

// A paged image is all the pages of a machine, end to end, with a program in them.
typedef struct PagedImage {
    uint8_t *bytes;
    ByteUse *use;                 // This has an item for each byte.
    const struct Extent **owners; // So has this, which is NULL where nothing is stored.
    uint32_t size;
    uint16_t entry;
    int32_t entry_position; // This is an index into `bytes`, or is negative outside the pages.
} PagedImage;

// Returns the size from the first byte to the last, with the gaps.
static inline uint32_t image_size(const Image *image) {
    if (image->run_count == 0) {
        return 0;
    }
    const Run *last = &image->runs[image->run_count - 1];
    return last->address + last->size - image->runs->address;
}

#endif
