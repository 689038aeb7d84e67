// A FileSystem in memory, and assemblies that read from it.
#ifndef UNIT_MEMORY_FILES_H
#define UNIT_MEMORY_FILES_H

#include "dialect/assemble.h"

typedef struct MemoryFile {
    const char *path;
    const char *text;
} MemoryFile;

// `list` ends with a zeroed entry, and must outlive the result.
FileSystem memory_files(const MemoryFile *list);

// Assembles `text` as main.asm. `dialect` is a name, or NULL for none.
Assembly *memory_assemble(Arena *arena, const char *text, const char *dialect);

// As memory_assemble, but any error or warning fails the test.
Assembly *memory_assemble_cleanly(Arena *arena, const char *text, const char *dialect);

// The bytes of a source that must assemble cleanly, as in "3E 01"; gaps are left out.
const char *memory_bytes_of(Arena *arena, const char *text, const char *dialect);

#endif
