// The raw image, from its lowest address to its highest.
#include "output/format/writers.h"

const char *binary_write(const Image *image, const FormatOptions *options, Buffer *out) {
    (void)options;
    writer_add_range(out, image, writer_extent(image));
    return NULL;
}
