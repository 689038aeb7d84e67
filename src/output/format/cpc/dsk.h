// Disc images of the Amstrad CPC, in the standard and the extended DSK format.
#ifndef OUTPUT_FORMAT_CPC_DSK_H
#define OUTPUT_FORMAT_CPC_DSK_H

#include "base/buffer.h"

// Puts a file on the first side of a disc in the DATA format, in place of one of the same name. An
// empty buffer is formatted first. `file` starts with its AMSDOS header, which gives the name.
// Returns NULL, or why it cannot be done.
const char *dsk_add_file(Buffer *image, const Buffer *file);

#endif
