// Turns the SAVE directives of a program into files.
#ifndef OUTPUT_FORMAT_SAVES_H
#define OUTPUT_FORMAT_SAVES_H

#include "diag/diagnostics.h"
#include "ir/program.h"
#include "output/file.h"

// Adds one file to `out` for each path, in the order of their names. A tape or a disk that the
// source adds to without emptying it first starts as it is in `files`.
void saves_build(const Program *program, const FileSystem *files, Diagnostics *diagnostics,
                 OutputFiles *out);

#endif
