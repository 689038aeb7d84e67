// What the cartridge formats have in common.
#ifndef OUTPUT_FORMAT_CARTRIDGE_CARTRIDGE_H
#define OUTPUT_FORMAT_CARTRIDGE_CARTRIDGE_H

#include "base/vector.h"
#include "output/format/writers.h"

// Adds a ROM that holds the `used` positions, and returns its bytes in `out`. A chip's size is a
// power of two, and this is the first from `smallest` up that also has room for the whole image.
static inline uint8_t *cartridge_add(Buffer *out, const Image *image, const PagedImage *pages,
                                     AddressRange used, uint32_t smallest) {
    uint32_t size = smallest;
    while (size < used.end - used.start || size < image_size(image)) {
        size *= 2;
    }
    buffer_add(out, pages->bytes + used.start, used.end - used.start);
    buffer_add_repeated(out, image->fill, size - (used.end - used.start));
    return (uint8_t *)out->data + (out->size - size);
}

// Returns whether the program has bytes in a range that it should not, and names them as the
// culprit.
static inline bool cartridge_blame(const FormatOptions *options, AddressRange range) {
    const AddressRange taken = writer_stored_range(options->pages, range);
    if (options->culprit) {
        *options->culprit = taken;
    }
    return taken.end > 0;
}

#endif
