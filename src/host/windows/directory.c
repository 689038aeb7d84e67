#include "host/directory.h"

#include "host/path.h"
#include "host/system.h"
#include "host/windows/win32.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PATH_SIZE = 4096 };

typedef struct Folder {
    DIR *entries;
    char path[];
} Folder;

typedef struct Path {
    char text[PATH_SIZE];
} Path;

// A CP/M program may call a file CON or AUX.TXT, which must not reach the device of that name.
static bool find_path(const Directory *directory, const char *name, Path *path) {
    const Folder *folder = directory->handle;
    const int length = snprintf(path->text, PATH_SIZE, "%s%s%s", folder->path,
                                *path_name(folder->path) ? "/" : "", name);
    if (length >= PATH_SIZE || strpbrk(name, "/\\:") || win32_is_device(path->text)) {
        errno = EINVAL;
        return false;
    }
    return true;
}

static HANDLE handle_of(DirectoryFile file) {
    return (HANDLE)file.handle; // NOLINT(performance-no-int-to-ptr): it is a handle
}

static bool open_file(const Directory *directory, const char *name, DWORD access, DWORD disposition,
                      DirectoryFile *file) {
    Path path;
    if (!find_path(directory, name, &path)) {
        return false;
    }
    HANDLE handle = CreateFileA(path.text, access, SHARE_ALL, NULL, disposition,
                                FILE_FLAG_OPEN_REPARSE_POINT, NULL);
    file->handle = (intptr_t)handle;
    return handle != INVALID_HANDLE_VALUE || win32_fail();
}

bool directory_open(Directory *directory, const char *path) {
    Folder *folder = malloc(sizeof *folder + strlen(path) + 1);
    if (!folder) {
        return false;
    }
    folder->entries = opendir(path);
    if (!folder->entries) {
        free(folder);
        return false;
    }
    memcpy(folder->path, path, strlen(path) + 1);
    directory->handle = folder;
    return true;
}

void directory_close(Directory *directory) {
    Folder *folder = directory->handle;
    (void)closedir(folder->entries);
    free(folder);
}

bool directory_is_same(const Directory *first, const Directory *second) {
    FileStatus left;
    FileStatus right;
    return system_path_status(((const Folder *)first->handle)->path, &left) &&
           system_path_status(((const Folder *)second->handle)->path, &right) &&
           left.device == right.device && left.inode == right.inode;
}

const char *directory_first_name(Directory *directory) {
    rewinddir(((Folder *)directory->handle)->entries);
    return directory_next_name(directory);
}

const char *directory_next_name(Directory *directory) {
    const struct dirent *entry = readdir(((Folder *)directory->handle)->entries);
    return entry ? entry->d_name : NULL;
}

DirectoryEntry directory_look_up(const Directory *directory, const char *name) {
    Path path;
    WIN32_FILE_ATTRIBUTE_DATA found;
    if (!find_path(directory, name, &path) ||
        !GetFileAttributesExA(path.text, GetFileExInfoStandard, &found)) {
        return (DirectoryEntry){.exists = false};
    }
    const DWORD not_regular = FILE_ATTRIBUTE_DIRECTORY | FILE_ATTRIBUTE_REPARSE_POINT;
    return (DirectoryEntry){.exists = true,
                            .is_regular_file = !(found.dwFileAttributes & not_regular),
                            .size = (uint64_t)found.nFileSizeHigh << 32 | found.nFileSizeLow};
}

bool directory_create_file(const Directory *directory, const char *name) {
    DirectoryFile file;
    return open_file(directory, name, GENERIC_WRITE, CREATE_ALWAYS, &file) &&
           directory_file_close(file);
}

bool directory_delete_file(const Directory *directory, const char *name) {
    Path path;
    return find_path(directory, name, &path) && (DeleteFileA(path.text) || win32_fail());
}

bool directory_rename_file(const Directory *directory, const char *from, const char *to) {
    Path old_path;
    Path new_path;
    return find_path(directory, from, &old_path) && find_path(directory, to, &new_path) &&
           (MoveFileA(old_path.text, new_path.text) || win32_fail());
}

bool directory_open_file(const Directory *directory, const char *name, bool writable,
                         DirectoryFile *file) {
    const DWORD access = writable ? GENERIC_READ | GENERIC_WRITE : GENERIC_READ;
    return open_file(directory, name, access, OPEN_EXISTING, file);
}

bool directory_file_close(DirectoryFile file) {
    return CloseHandle(handle_of(file)) || win32_fail();
}

static OVERLAPPED position_at(uint64_t offset) {
    return (OVERLAPPED){.Offset = (DWORD)offset, .OffsetHigh = (DWORD)(offset >> 32)};
}

bool directory_file_read(DirectoryFile file, uint64_t offset, uint8_t *bytes, size_t size,
                         size_t *count) {
    OVERLAPPED position = position_at(offset);
    DWORD received = 0;
    const bool has_read = ReadFile(handle_of(file), bytes, (DWORD)size, &received, &position);
    *count = received;
    return has_read || GetLastError() == ERROR_HANDLE_EOF || win32_fail();
}

bool directory_file_write(DirectoryFile file, uint64_t offset, const uint8_t *bytes, size_t size) {
    OVERLAPPED position = position_at(offset);
    DWORD written = 0;
    return WriteFile(handle_of(file), bytes, (DWORD)size, &written, &position) || win32_fail();
}
