// The 128-byte header that starts a file on a Spectrum +3 disk.
#ifndef OUTPUT_FORMAT_SPECTRUM_PLUS3DOS_H
#define OUTPUT_FORMAT_SPECTRUM_PLUS3DOS_H

#include "base/buffer.h"

// The fields mean what they do in a tape's header.
typedef struct Plus3dosHeader {
    uint8_t type;
    uint16_t size;
    uint16_t parameter1;
    uint16_t parameter2;
} Plus3dosHeader;

// The caller adds the `size` bytes after it.
void plus3dos_add_header(Buffer *out, const Plus3dosHeader *header);

#endif
