// host/ holds all that differs between operating systems. Its headers use only the types of ISO C,
// so a port is one more folder beside posix/ and windows/.
//
// This file reads files, behind an interface so that tests and editors can assemble from memory.
#ifndef HOST_FILES_H
#define HOST_FILES_H

#include "base/vector.h"

#include <stdbool.h>
#include <stdint.h>

enum { FILE_SPARE_BYTES = 2 };

typedef struct FileContents {
    // This is NULL after a failure. The bytes are writable, and FILE_SPARE_BYTES zeros follow them.
    char *data;
    size_t size;
    // These two are the same for every path to one file. Both are 0 if they are not known.
    uint64_t device;
    uint64_t inode;
    bool missing;        // The failure is that there is no such file.
    const char *problem; // This says why it failed.
} FileContents;

typedef VECTOR(const char *) StringList;

typedef struct FileSystem {
    // Pipes, devices and "-" can block or never end, so they are read only when `trusted`.
    FileContents (*read)(const struct FileSystem *files, Arena *arena, const char *path,
                         bool trusted);
    // Returns the names in a folder, which is "" or ends in a slash.
    StringList (*list)(const struct FileSystem *files, Arena *arena, const char *folder);
    const void *context;
} FileSystem;

extern const FileSystem disk_files;

#endif
