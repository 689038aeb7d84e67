// A source line as a terminal shows it, and the columns that a span takes there.
#ifndef DIAG_EXCERPT_H
#define DIAG_EXCERPT_H

#include "base/buffer.h"
#include "base/source.h"

enum { EXCERPT_WIDTH = 160 };

typedef struct Excerpt {
    const char *text; // This is printable, with spaces for tabs.
    size_t indent;    // This many columns come before the span.
    size_t width;     // The span takes this many columns, and at least 1.
} Excerpt;

// Of a line wider than EXCERPT_WIDTH it gives the part around the span, with "..." for the rest.
Excerpt excerpt_of(Arena *arena, Span span);

#endif
