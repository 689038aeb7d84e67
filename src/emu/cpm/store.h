// A store keeps the files of a CP/M disk: in a directory of the host for zedrun, and in memory for
// a test. Its functions mean what those of host/directory.h do, and leave a reason in errno.
#ifndef EMU_CPM_STORE_H
#define EMU_CPM_STORE_H

#include "base/arena.h"
#include "host/directory.h"

typedef struct StoreCalls {
    // Returns the first name or the next one, and NULL after the last.
    const char *(*list)(void *files, bool from_start);
    DirectoryEntry (*look_up)(void *files, const char *name);
    bool (*create)(void *files, const char *name);
    bool (*erase)(void *files, const char *name);
    bool (*rename)(void *files, const char *from, const char *to);
    bool (*open)(void *files, const char *name, bool writable, DirectoryFile *file);
    bool (*close)(void *files, DirectoryFile file);
    bool (*read)(void *files, DirectoryFile file, uint64_t offset, uint8_t *bytes, size_t size,
                 size_t *count);
    bool (*write)(void *files, DirectoryFile file, uint64_t offset, const uint8_t *bytes,
                  size_t size);
} StoreCalls;

typedef struct Store {
    const StoreCalls *calls;
    void *files;
} Store;

// The directory must stay open for as long as the store is used.
Store store_in_directory(Directory *directory);

// Makes an empty store that lasts as long as the arena.
Store store_in_memory(Arena *arena);

#endif
