// The 128-byte header that starts a file on an Amstrad CPC disc.
#ifndef OUTPUT_FORMAT_CPC_AMSDOS_H
#define OUTPUT_FORMAT_CPC_AMSDOS_H

#include "base/buffer.h"

#include <stdbool.h>

enum { AMSDOS_BINARY = 2 };

typedef struct AmsdosHeader {
    const char *name; // This is a path, or NULL to leave the name out.
    uint8_t type;
    bool repeats_size; // It also goes where a tape has the size of a block.
    uint16_t load;
    uint16_t size;
    uint16_t entry;
} AmsdosHeader;

// The caller adds the `size` bytes after it.
void amsdos_add_header(Buffer *out, const AmsdosHeader *header);

#endif
