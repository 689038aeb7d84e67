// Files in memory. A handle is an index, and the place of an erased file is used again.
#include "base/buffer.h"
#include "base/limits.h"
#include "base/vector.h"
#include "emu/cpm/name.h"
#include "emu/cpm/store.h"

#include <errno.h>
#include <stdio.h>

// A runaway program must not use up the host's memory.
enum { MOST_FILES = 1024, MOST_BYTES = 8 * MEGABYTE };

typedef struct MemoryFile {
    char name[CPM_HOST_NAME_SIZE]; // This is empty once the file is erased.
    Buffer contents;
} MemoryFile;

typedef struct MemoryFiles {
    Arena *arena;
    VECTOR(MemoryFile) list;
    size_t next_listed;
    size_t room; // All the files' buffers together have taken this many bytes.
} MemoryFiles;

static MemoryFile *find(MemoryFiles *files, const char *name) {
    for (size_t i = 0; i < files->list.count; i++) {
        if (strcmp(files->list.items[i].name, name) == 0) {
            return &files->list.items[i];
        }
    }
    return NULL;
}

static bool fail(int reason) {
    errno = reason;
    return false;
}

static const char *list(void *context, bool from_start) {
    MemoryFiles *files = context;
    if (from_start) {
        files->next_listed = 0;
    }
    while (files->next_listed < files->list.count) {
        const char *name = files->list.items[files->next_listed++].name;
        if (*name) {
            return name;
        }
    }
    return NULL;
}

static DirectoryEntry look_up(void *files, const char *name) {
    const MemoryFile *file = find(files, name);
    return file ? (DirectoryEntry){true, true, file->contents.size} : (DirectoryEntry){0};
}

static bool create_file(void *context, const char *name) {
    MemoryFiles *files = context;
    MemoryFile *file = find(files, name);
    if (!file) {
        file = find(files, "");
    }
    if (!file) {
        if (files->list.count == MOST_FILES) {
            return fail(ENOSPC);
        }
        VECTOR_PUSH(files->arena, &files->list, (MemoryFile){.contents.arena = files->arena});
        file = &VECTOR_LAST(&files->list);
    }
    (void)snprintf(file->name, sizeof file->name, "%s", name);
    file->contents.size = 0;
    return true;
}

static bool rename_file(void *files, const char *from, const char *to) {
    MemoryFile *file = find(files, from);
    if (!file) {
        return fail(ENOENT);
    }
    (void)snprintf(file->name, sizeof file->name, "%s", to);
    return true;
}

static bool erase_file(void *files, const char *name) {
    return rename_file(files, name, "");
}

static bool open_file(void *context, const char *name, bool writable, DirectoryFile *opened) {
    (void)writable;
    MemoryFiles *files = context;
    const MemoryFile *file = find(files, name);
    if (!file) {
        return fail(ENOENT);
    }
    opened->handle = file - files->list.items;
    return true;
}

static bool close_file(void *files, DirectoryFile file) {
    (void)files;
    (void)file;
    return true;
}

static bool read_file(void *context, DirectoryFile file, uint64_t offset, uint8_t *bytes,
                      size_t size, size_t *count) {
    const MemoryFiles *files = context;
    const Buffer *contents = &files->list.items[file.handle].contents;
    const size_t left = offset < contents->size ? contents->size - (size_t)offset : 0;
    *count = left < size ? left : size;
    if (*count) {
        memcpy(bytes, contents->data + offset, *count);
    }
    return true;
}

static bool write_file(void *context, DirectoryFile file, uint64_t offset, const uint8_t *bytes,
                       size_t size) {
    MemoryFiles *files = context;
    Buffer *contents = &files->list.items[file.handle].contents;
    if (offset + size > contents->size) {
        if (offset + size >= contents->capacity && files->room > MOST_BYTES) {
            return fail(ENOSPC);
        }
        const size_t old_capacity = contents->capacity;
        buffer_add_repeated(contents, 0, (size_t)offset + size - contents->size);
        files->room += contents->capacity - old_capacity;
    }
    memcpy(contents->data + offset, bytes, size);
    return true;
}

Store store_in_memory(Arena *arena) {
    static const StoreCalls calls = {list,      look_up,    create_file, erase_file, rename_file,
                                     open_file, close_file, read_file,   write_file};
    MemoryFiles *files = ARENA_NEW(arena, MemoryFiles);
    files->arena = arena;
    return (Store){&calls, files};
}
