#include "host/directory.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

// An entry may turn into a link or a FIFO after the caller has looked it up. With these flags,
// opening it neither follows the link nor waits for the FIFO.
enum { OPEN_FLAGS = O_NOFOLLOW | O_NONBLOCK };

static int descriptor_of(const Directory *directory) {
    return dirfd((DIR *)directory->handle);
}

bool directory_open(Directory *directory, const char *path) {
    directory->handle = opendir(path);
    return directory->handle != NULL;
}

void directory_close(Directory *directory) {
    closedir(directory->handle);
}

bool directory_is_same(const Directory *first, const Directory *second) {
    struct stat left;
    struct stat right;
    return fstat(descriptor_of(first), &left) == 0 && fstat(descriptor_of(second), &right) == 0 &&
           left.st_dev == right.st_dev && left.st_ino == right.st_ino;
}

const char *directory_first_name(Directory *directory) {
    rewinddir(directory->handle);
    return directory_next_name(directory);
}

const char *directory_next_name(Directory *directory) {
    const struct dirent *entry = readdir(directory->handle);
    return entry ? entry->d_name : NULL;
}

DirectoryEntry directory_look_up(const Directory *directory, const char *name) {
    struct stat status;
    if (fstatat(descriptor_of(directory), name, &status, AT_SYMLINK_NOFOLLOW) != 0) {
        return (DirectoryEntry){.exists = false};
    }
    return (DirectoryEntry){.exists = true,
                            .is_regular_file = S_ISREG(status.st_mode),
                            .size = (uint64_t)status.st_size};
}

bool directory_create_file(const Directory *directory, const char *name) {
    const int file =
        openat(descriptor_of(directory), name, O_WRONLY | O_CREAT | O_TRUNC | OPEN_FLAGS, 0666);
    return file >= 0 && close(file) == 0;
}

bool directory_delete_file(const Directory *directory, const char *name) {
    return faccessat(descriptor_of(directory), name, W_OK, 0) == 0 &&
           unlinkat(descriptor_of(directory), name, 0) == 0;
}

bool directory_rename_file(const Directory *directory, const char *from, const char *to) {
    return renameat(descriptor_of(directory), from, descriptor_of(directory), to) == 0;
}

bool directory_open_file(const Directory *directory, const char *name, bool writable,
                         DirectoryFile *file) {
    const int mode = writable ? O_RDWR : O_RDONLY;
    file->handle = openat(descriptor_of(directory), name, mode | OPEN_FLAGS);
    return file->handle >= 0;
}

bool directory_file_close(DirectoryFile file) {
    return close((int)file.handle) == 0;
}

bool directory_file_read(DirectoryFile file, uint64_t offset, uint8_t *bytes, size_t size,
                         size_t *count) {
    const ssize_t received = pread((int)file.handle, bytes, size, (off_t)offset);
    *count = received > 0 ? (size_t)received : 0;
    return received >= 0;
}

bool directory_file_write(DirectoryFile file, uint64_t offset, const uint8_t *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        const ssize_t written =
            pwrite((int)file.handle, bytes + done, size - done, (off_t)(offset + done));
        if (written <= 0) {
            return false;
        }
        done += (size_t)written;
    }
    return true;
}
