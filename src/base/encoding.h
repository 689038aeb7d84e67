// Turns a text file, however an editor or an old disk left it, into the one form that we read.
#ifndef BASE_ENCODING_H
#define BASE_ENCODING_H

#include "base/arena.h"
#include "base/text.h"

// Returns a flag for each character of some lines, which is set inside a string. A Ctrl-Z or a NUL
// may be meant there.
typedef const bool *MarkStrings(Arena *arena, Text lines);

// Returns text in which every line ends in one '\n', followed by a NUL, and updates `*size`.
// An empty file has no lines. UTF-16 becomes UTF-8; byte order marks, a Ctrl-Z that ends the text
// and padding are dropped; every other byte stays as it is. `mark_strings` is NULL for a kind of
// file that has no strings.
//
// `data` is changed in place and needs two spare bytes after `*size`. When it is not text, the
// result is NULL and `*problem` says why, in words that can follow "cannot read 'name': ".
char *encoding_normalise(Arena *arena, char *data, size_t *size, MarkStrings *mark_strings,
                         const char **problem);

#endif
