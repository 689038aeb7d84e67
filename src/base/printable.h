// Makes text from a source safe to show. The text is read as UTF-8, whatever the locale.
#ifndef BASE_PRINTABLE_H
#define BASE_PRINTABLE_H

#include "base/buffer.h"

#include <stdbool.h>

typedef enum {
    GLYPH_PLAIN,   // A tab counts as plain.
    GLYPH_CONTROL, // It could steer a terminal or hide text, so it is shown as <U+001B>.
    GLYPH_INVALID, // One byte that is not UTF-8 is shown as <E9>.
} GlyphKind;

typedef struct Glyph {
    GlyphKind kind;
    uint32_t code;
    uint8_t size;  // It takes this many bytes.
    uint8_t width; // It takes this many columns of a terminal as shown; a tab takes 1.
} Glyph;

// Returns the first character of `text`; `size` is at least 1.
Glyph printable_glyph(const char *text, size_t size);

// Adds `text` with every glyph that is not plain spelt out, line ends included.
void printable_add(Buffer *out, const char *text, size_t size);
void printable_add_string(Buffer *out, const char *text);

// Does the same, but each '\n' stays as it is.
void printable_add_lines(Buffer *out, const char *text, size_t size);

// Such a byte is a glyph of one column. A hundred reports on a huge line need this short cut.
static inline bool is_plain_ascii(char byte) {
    return byte >= ' ' && byte <= '~';
}

#endif
