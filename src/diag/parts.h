// What the text and the JSON form of a diagnostic have in common.
#ifndef DIAG_PARTS_H
#define DIAG_PARTS_H

#include "diag/diagnostics.h"

typedef struct Place {
    const char *file;
    uint32_t line;
    size_t column;     // Columns count characters from 1, and a tab is one.
    size_t end_column; // This is the column just after the span.
} Place;

// Returns where the span was typed. It must have a line.
Place place_of(Span span);

// A diagnostic shows its line as it was typed. Returns a note of what the line became, or NULL if
// nothing in it was replaced. `line` may be NULL.
Note *note_on_expansion(Arena *arena, const Line *line);

// Returns the includes, macro calls and loops that led to `line`, innermost first, each as a note
// at its site. The middle of a long chain is replaced by one note without a place. `line` may be
// NULL.
const Note *chain_of(Arena *arena, const Line *line);

// Returns a remark that reports were left out, or NULL if none were.
const char *remark_on_left_out(Arena *arena, const Diagnostics *diagnostics);

#endif
