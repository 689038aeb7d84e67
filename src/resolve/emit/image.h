// Lays the statements of one output file out as an image.
#ifndef RESOLVE_EMIT_IMAGE_H
#define RESOLVE_EMIT_IMAGE_H

#include "diag/diagnostics.h"
#include "ir/image.h"
#include "ir/program.h"

typedef enum {
    // A raw binary goes by address, unless the dialect writes bytes in source order.
    PURPOSE_BINARY,
    // A format that records addresses always goes by them.
    PURPOSE_ADDRESSED,
} ImagePurpose;

// Where bytes overlap, the later ones win; `diagnostics`, unless NULL, gets a warning.
Image image_of_output(Arena *arena, const Program *program, size_t output, ImagePurpose purpose,
                      Diagnostics *diagnostics);

// Copies all that the program emits, whatever file it goes to, into 64 KB of memory.
void image_load(const Program *program, uint8_t *memory);

#endif
