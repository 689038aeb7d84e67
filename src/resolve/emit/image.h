// Lays the statements of one output file out as an image.
#ifndef RESOLVE_EMIT_IMAGE_H
#define RESOLVE_EMIT_IMAGE_H

#include "diag/diagnostics.h"
#include "ir/image.h"
#include "ir/program.h"

typedef enum {
    // A raw binary is the banks of the stored regions. Without any it goes by address, unless the
    // program is written in source order.
    PURPOSE_BINARY,
    // A format that records addresses goes by them. If stored banks share addresses, it gets their
    // positions in the binary instead.
    PURPOSE_ADDRESSED,
    // HEX and S-records are the same, except where Program.hex_addresses says otherwise.
    PURPOSE_HEX,
} ImagePurpose;

// Where bytes overlap, the later ones win; `diagnostics`, unless NULL, gets a warning.
Image image_of_output(Arena *arena, const Program *program, size_t output, ImagePurpose purpose,
                      Diagnostics *diagnostics);

// Returns the banks of a region, laid end to end (see region_bank_position). What the program has
// not filled holds its fill byte. Program.extents tells which parts it has.
uint8_t *image_of_region(Arena *arena, const Program *program, const Region *region);

// Copies the bytes of an extent that is not `reserved`.
void image_copy_extent(const Extent *extent, uint8_t *to);

// Copies all that the program emits, whatever file it goes to, into 64 KB of memory.
void image_load(const Program *program, uint8_t *memory);

#endif
