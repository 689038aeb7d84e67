// What the fuzz targets share: their entry point, and a disk that is made from their input.
#ifndef FUZZ_FUZZ_H
#define FUZZ_FUZZ_H

#include "base/buffer.h"
#include "base/text.h"
#include "host/files.h"

#include <stdlib.h>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

typedef struct InputFile {
    const char *name;
    Text text;
} InputFile;

typedef VECTOR(InputFile) InputFiles;

static inline void require(bool condition) {
    if (!condition) {
        abort();
    }
}

// Returns the text before the delimiter, and leaves in `rest` what follows it.
Text take_until(Text *rest, char delimiter);

// The input starts with main.asm. A file separator (1Ch) starts a further file, whose name is the
// rest of that line. Each name is put after `folder`, which is "" or ends in a slash.
InputFiles input_split(Arena *arena, const char *folder, Text input);

// Makes these files all that `disk_files` has. disk.c takes the place of host/files.c when a target
// is linked, so that no input can make one read a real file.
void disk_insert(InputFiles files);

// Feeds a .REL file to its reader and to the linker.
void exercise_rel(Arena *arena, Text contents);

#endif
