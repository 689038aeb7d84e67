// Recognises UTF-16, which Windows editors save as "Unicode", and converts it to UTF-8.
#ifndef BASE_UTF16_H
#define BASE_UTF16_H

#include "base/arena.h"

enum { CTRL_Z = 0x1A }; // This ends a text in CP/M and DOS.

typedef enum Utf16Order { UTF16_NONE, UTF16_LITTLE_ENDIAN, UTF16_BIG_ENDIAN } Utf16Order;

// Goes by the byte order mark or, without one, by the zero halves of ASCII characters.
Utf16Order utf16_detect(const char *data, size_t size);

// Returns the text, with two spare bytes after it, and updates `*size`. A byte order mark is
// converted like any character. Returns NULL for a lone surrogate or half a character.
char *utf16_to_utf8(Arena *arena, const char *data, size_t *size, Utf16Order order);

#endif
