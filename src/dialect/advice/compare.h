// Compares two assemblies of one source, and puts where they differ into words.
#ifndef DIALECT_ADVICE_COMPARE_H
#define DIALECT_ADVICE_COMPARE_H

#include "front/assembly.h"

// The texts complete "this gives". `line` is NULL if nothing differs.
typedef struct Difference {
    const Line *line;
    const char *ours;
    const char *theirs;
} Difference;

// The bytes of one line, which may be several statements. A line without any is zeroed.
typedef struct LineBytes {
    const Statement *first;
    const Statement *next; // This is the first statement of the next line that has bytes.
    uint32_t size;
} LineBytes;

// Whether two lines, which may be NULL, are the same line of the same file.
bool is_same_place(const Line *one, const Line *other);

// Returns the first line with bytes, from this statement on.
LineBytes line_bytes_from(const Statement *statement);

bool line_bytes_are_same(LineBytes one, LineBytes other);

// Describes one line, which is known to differ.
Difference difference_of_bytes(Arena *arena, LineBytes ours, LineBytes theirs);

// Finds the line that is most likely the cause of all that differ.
Difference difference_of_lines(const Assembly *ours, const Assembly *theirs);

// Where every line is the same, the dialects may still order them differently in a binary, and
// treat gaps and reserved space differently.
Difference difference_of_layouts(const Assembly *ours, const Assembly *theirs);

#endif
