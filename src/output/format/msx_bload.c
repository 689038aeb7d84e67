// The file that MSX BASIC's BLOAD reads: FEh, the first, last and entry addresses, then the bytes.
#include "output/format/writers.h"

enum { BINARY_FILE = 0xFE };

const char *msx_bload_write(const Image *image, const FormatOptions *options, Buffer *out) {
    (void)options;
    const char *error = writer_check_loadable(image);
    if (error) {
        return error;
    }
    const AddressRange extent = writer_extent(image);
    buffer_add_byte(out, BINARY_FILE);
    buffer_add_word(out, (uint16_t)extent.start);
    buffer_add_word(out, (uint16_t)(extent.end - 1));
    buffer_add_word(out, writer_entry(image));
    writer_add_range(out, image, extent);
    return NULL;
}
