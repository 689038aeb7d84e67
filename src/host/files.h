// Reading files, behind an interface so that tests and fuzzers can assemble from memory.
#ifndef HOST_FILES_H
#define HOST_FILES_H

#include "base/vector.h"

#include <stdbool.h>
#include <stdint.h>

enum { FILE_SPARE_BYTES = 2 };

typedef struct FileContents {
    char *data; // NULL on failure; else writable, and followed by FILE_SPARE_BYTES zeros
    size_t size;
    uint64_t device; // with `inode`, the same for every path to one file; both 0 if not known
    uint64_t inode;
    bool missing;        // the failure is that there is no such file
    const char *problem; // why it failed
} FileContents;

typedef VECTOR(const char *) StringList;

typedef struct FileSystem {
    // Pipes, devices and "-" can block or never end, so they are read only when `trusted`.
    FileContents (*read)(const struct FileSystem *files, Arena *arena, const char *path,
                         bool trusted);
    // The names in a folder, which is "" or ends in a slash.
    StringList (*list)(const struct FileSystem *files, Arena *arena, const char *folder);
    const void *context;
} FileSystem;

extern const FileSystem disk_files;

#endif
