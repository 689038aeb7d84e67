// Prepares the pages of a program for the formats that hold them, and refuses the formats that
// cannot.
#ifndef CLI_ZEDASM_PAGES_H
#define CLI_ZEDASM_PAGES_H

#include "front/assembly.h"
#include "output/format/format.h"

// Returns NULL if the format is to get a plain image of the output, or after an error.
const PagedImage *pages_for_format(Arena *arena, Assembly *assembly, size_t output,
                                   const Format *format);

// Returns the line that stored the byte at a position.
Span pages_span_at(const PagedImage *pages, uint32_t position);

#endif
