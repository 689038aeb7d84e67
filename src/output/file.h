// A finished file, not yet written.
#ifndef OUTPUT_FILE_H
#define OUTPUT_FILE_H

#include "base/buffer.h"
#include "base/source.h"
#include "base/vector.h"

#include <stdbool.h>

typedef struct OutputFile {
    const char *path;
    Buffer contents;
    bool named_by_source;
    Span span; // This is the place of the directive that names it.
} OutputFile;

typedef VECTOR(OutputFile) OutputFiles;

#endif
