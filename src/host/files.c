#include "host/files.h"

#include "base/buffer.h"
#include "base/limits.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { STREAM_CHUNK = 64 * 1024 };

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
        const ssize_t count = read(descriptor, free_space, room);
        if (count == 0) {
            return (FileContents){.data = contents.data, .size = contents.size};
        }
        if (count < 0 && errno != EINTR) {
            return failure(errno);
        }
        contents.size += count > 0 ? (size_t)count : 0;
    }
    return too_large(arena);
}

static FileContents read_open_file(Arena *arena, int descriptor, bool trusted) {
    struct stat status;
    if (fstat(descriptor, &status) != 0) {
        return failure(errno);
    }
    if (S_ISREG(status.st_mode)) {
        FileContents contents = status.st_size > LIMIT_FILE_SIZE
                                    ? too_large(arena)
                                    : read_to_end(arena, descriptor, (size_t)status.st_size);
        contents.device = status.st_dev;
        contents.inode = status.st_ino;
        return contents;
    }
    return trusted ? read_to_end(arena, descriptor, STREAM_CHUNK)
                   : (FileContents){.problem = "it is not a regular file"};
}

static FileContents read_from_disk(const FileSystem *files, Arena *arena, const char *path,
                                   bool trusted) {
    (void)files;
    if (trusted && strcmp(path, "-") == 0) {
        return read_open_file(arena, STDIN_FILENO, trusted);
    }
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | (trusted ? 0 : O_NONBLOCK));
    if (descriptor < 0) {
        return failure(errno);
    }
    const FileContents contents = read_open_file(arena, descriptor, trusted);
    (void)close(descriptor);
    return contents;
}

static StringList list_on_disk(const FileSystem *files, Arena *arena, const char *folder) {
    (void)files;
    StringList names = {0};
    DIR *entries = opendir(*folder ? folder : ".");
    if (!entries) {
        return names;
    }
    for (const struct dirent *entry = readdir(entries); entry; entry = readdir(entries)) {
        VECTOR_PUSH(arena, &names, arena_copy(arena, entry->d_name, strlen(entry->d_name)));
    }
    (void)closedir(entries);
    return names;
}

const FileSystem disk_files = {.read = read_from_disk, .list = list_on_disk};
