#include "host/files.h"

#include "base/buffer.h"
#include "base/limits.h"
#include "host/system.h"

#include <dirent.h>
#include <errno.h>
#include <unistd.h>

enum { STREAM_CHUNK = 64 * 1024 };

// These two are calls for arena_try: what is open must be closed even if memory runs out.
typedef struct FileRead {
    Arena *arena;
    int descriptor;
    bool trusted;
    FileContents contents;
} FileRead;

typedef struct FolderRead {
    Arena *arena;
    DIR *entries;
    StringList names;
} FolderRead;

static FileContents failure(int error) {
    return (FileContents){.missing = error == ENOENT || error == ENOTDIR,
                          .problem = strerror(error)};
}

static FileContents too_large(Arena *arena) {
    return (FileContents){.problem = arena_printf(arena, "it is larger than the limit of %d MB",
                                                  LIMIT_FILE_SIZE / MEGABYTE)};
}

static FileContents read_to_end(Arena *arena, int descriptor, size_t expected_size) {
    Buffer contents = {.arena = arena};
    (void)buffer_reserve(&contents, expected_size + FILE_SPARE_BYTES + 1);
    while (contents.size <= LIMIT_FILE_SIZE) {
        char *free_space = buffer_reserve(&contents, FILE_SPARE_BYTES + 1);
        const size_t room = contents.capacity - contents.size - FILE_SPARE_BYTES;
        const ptrdiff_t count = system_read(descriptor, free_space, room);
        if (count == 0) {
            return (FileContents){.data = contents.data, .size = contents.size};
        }
        if (count > 0) {
            contents.size += (size_t)count;
        } else if (errno != EINTR) {
            return failure(errno);
        }
    }
    return too_large(arena);
}

static FileContents read_open_file(Arena *arena, int descriptor, bool trusted) {
    FileStatus status;
    if (!system_file_status(descriptor, &status)) {
        return failure(errno);
    }
    if (status.kind == FILE_REGULAR) {
        FileContents contents = status.size > LIMIT_FILE_SIZE
                                    ? too_large(arena)
                                    : read_to_end(arena, descriptor, (size_t)status.size);
        contents.device = status.device;
        contents.inode = status.inode;
        return contents;
    }
    return trusted ? read_to_end(arena, descriptor, STREAM_CHUNK)
                   : (FileContents){.problem = "it is not a regular file"};
}

static void read_contents(void *context) {
    FileRead *file = context;
    file->contents = read_open_file(file->arena, file->descriptor, file->trusted);
}

static FileContents read_from_disk(const FileSystem *files, Arena *arena, const char *path,
                                   bool trusted) {
    (void)files;
    if (trusted && strcmp(path, "-") == 0) {
        return read_open_file(arena, STDIN_FILENO, trusted);
    }
    const int descriptor = system_open_to_read(path, trusted);
    if (descriptor < 0) {
        return failure(errno);
    }
    FileRead file = {.arena = arena, .descriptor = descriptor, .trusted = trusted};
    const bool had_memory = arena_try(arena, read_contents, &file);
    (void)close(descriptor);
    if (!had_memory) {
        arena_fail(arena);
    }
    return file.contents;
}

static void read_names(void *context) {
    FolderRead *folder = context;
    for (const struct dirent *entry; (entry = readdir(folder->entries));) {
        const char *name = arena_copy(folder->arena, entry->d_name, strlen(entry->d_name));
        VECTOR_PUSH(folder->arena, &folder->names, name);
    }
}

static StringList list_on_disk(const FileSystem *files, Arena *arena, const char *folder) {
    (void)files;
    DIR *entries = opendir(*folder ? folder : ".");
    if (!entries) {
        return (StringList){0};
    }
    FolderRead listing = {.arena = arena, .entries = entries};
    const bool had_memory = arena_try(arena, read_names, &listing);
    (void)closedir(entries);
    if (!had_memory) {
        arena_fail(arena);
    }
    return listing.names;
}

const FileSystem disk_files = {.read = read_from_disk, .list = list_on_disk};
