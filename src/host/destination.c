#include "host/destination.h"

#include "base/buffer.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40, PERMISSION_BITS = 0777 };

static const char *name_of(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static const char *folder_of(Arena *arena, const char *path) {
    const size_t length = (size_t)(name_of(path) - path);
    return length ? arena_copy(arena, path, length) : "./";
}

// realpath cannot do this, because the last link may point to a file that does not exist yet.
static const char *follow_links(Arena *arena, const char *path) {
    char target[PATH_MAX];
    for (int links = 0; links < MOST_LINKS; links++) {
        const ssize_t length = readlink(path, target, sizeof target - 1);
        if (length < 0) {
            break;
        }
        target[length] = '\0';
        path = arena_printf(arena, "%s%s", target[0] == '/' ? "" : folder_of(arena, path), target);
    }
    return path;
}

static FileIdentity identity_of(const struct stat *status, const char *name) {
    return (FileIdentity){(uint64_t)status->st_dev, (uint64_t)status->st_ino, name};
}

static void set_existing(Destination *destination, const struct stat *status) {
    destination->exists = true;
    destination->is_regular = S_ISREG(status->st_mode);
    destination->is_character_device = S_ISCHR(status->st_mode);
    destination->permissions = status->st_mode & PERMISSION_BITS;
    destination->identity = identity_of(status, "");
}

const char *destination_look_up(Arena *arena, const char *path, Destination *destination) {
    if (!*path) {
        return "the name is empty";
    }
    const char *followed = follow_links(arena, path);
    *destination = (Destination){
        .kind = DESTINATION_FILE, .path = followed, .folder = folder_of(arena, followed)};
    struct stat status;
    if (stat(path, &status) == 0) {
        set_existing(destination, &status);
        return S_ISDIR(status.st_mode) ? "it is a folder" : NULL;
    }
    if (errno != ENOENT) {
        return strerror(errno);
    }
    if (stat(destination->folder, &status) != 0) {
        return errno == ENOENT ? "its folder does not exist" : strerror(errno);
    }
    destination->identity = identity_of(&status, name_of(followed));
    return NULL;
}

static bool may_write(const char *path) {
    return faccessat(AT_FDCWD, path, W_OK, AT_EACCESS) == 0;
}

// Renaming needs only the folder's permission, but a file is made read-only for a reason.
const char *destination_check_writable(Arena *arena, const Destination *destination) {
    if (destination->exists && !may_write(destination->path)) {
        return strerror(errno);
    }
    if (destination->kind == DESTINATION_FILE && !may_write(destination->folder)) {
        return arena_printf(arena, "its folder is not writable (%s)", strerror(errno));
    }
    return NULL;
}

static const char *find_descriptor(int descriptor, Destination *destination) {
    *destination = (Destination){.kind = descriptor == STDOUT_FILENO ? DESTINATION_STANDARD_OUTPUT
                                                                     : DESTINATION_STANDARD_ERROR};
    struct stat status;
    if (fstat(descriptor, &status) != 0) {
        return strerror(errno);
    }
    set_existing(destination, &status);
    return NULL;
}

static bool is_open_as(const Destination *destination, int descriptor) {
    struct stat status;
    if (fstat(descriptor, &status) != 0) {
        return false;
    }
    const FileIdentity open_file = identity_of(&status, "");
    return file_identity_compare(&open_file, &destination->identity) == 0;
}

const char *destination_find(Arena *arena, const char *path, Destination *destination) {
    if (strcmp(path, "-") == 0) {
        return find_descriptor(STDOUT_FILENO, destination);
    }
    const char *reason = destination_look_up(arena, path, destination);
    if (reason) {
        return reason;
    }
    // /dev/stdout is a link to whatever the shell opened, perhaps a log that must not be replaced.
    const bool is_link = destination->path != path;
    if (is_link && destination->exists && !destination->is_character_device) {
        for (int descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
            if (is_open_as(destination, descriptor)) {
                return find_descriptor(descriptor, destination);
            }
        }
    }
    if (destination->exists && !destination->is_regular) {
        destination->kind = DESTINATION_SPECIAL;
        destination->path = path;
    }
    return destination_check_writable(arena, destination);
}

const char *path_resolve(Arena *arena, const char *path) {
    char resolved[PATH_MAX];
    return realpath(path, resolved) ? arena_copy(arena, resolved, strlen(resolved)) : NULL;
}

bool file_identity_of_input(const char *path, FileIdentity *identity) {
    struct stat status;
    const int result = strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, &status) : stat(path, &status);
    if (result != 0 || !S_ISREG(status.st_mode)) {
        return false;
    }
    *identity = identity_of(&status, "");
    return true;
}

int file_identity_compare(const FileIdentity *left, const FileIdentity *right) {
    if (left->device != right->device) {
        return left->device < right->device ? -1 : 1;
    }
    if (left->inode != right->inode) {
        return left->inode < right->inode ? -1 : 1;
    }
    return strcmp(left->name, right->name);
}
