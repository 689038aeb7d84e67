// What the text and the JSON form of a diagnostic have in common.
#ifndef DIAG_PARTS_H
#define DIAG_PARTS_H

#include "diag/diagnostics.h"

typedef struct Place {
    const char *file;
    uint32_t line;
    size_t column;     // in characters from 1, where a tab is one
    size_t end_column; // just after the span
} Place;

// The span must have a line.
Place place_of(Span span);

// The includes, macro calls and loops that led to `line`, innermost first, each as a note at its
// site. The middle of a long chain is replaced by one note without a place. `line` may be NULL.
const Note *chain_of(Arena *arena, const Line *line);

// Says that reports were left out, or is NULL.
const char *remark_on_left_out(Arena *arena, const Diagnostics *diagnostics);

#endif
