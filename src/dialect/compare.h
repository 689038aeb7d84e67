// Compares two assemblies of one source, and warns in the first of where they differ.
#ifndef DIALECT_COMPARE_H
#define DIALECT_COMPARE_H

#include "front/assembly.h"

// Whether two lines, which may be NULL, are the same line of the same file.
bool is_same_place(const Line *one, const Line *other);

// Returns true if a line gives other bytes.
bool compare_lines(Assembly *ours, const Assembly *theirs);

// Where every line is the same, the dialects may still treat gaps and reserved space differently.
void compare_layouts(Assembly *ours, const Assembly *theirs);

#endif
