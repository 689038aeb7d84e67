#include "host/destination.h"

#include "base/buffer.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_LINKS = 40 };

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

static void set_existing(Destination *destination, const struct stat *status) {
    destination->exists = true;
    destination->mode = status->st_mode;
    destination->identity = (FileIdentity){status->st_dev, status->st_ino, ""};
}

// Takes the path for a file, and notes what is there now.
static const char *look_up(Arena *arena, const char *path, Destination *destination) {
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
    destination->identity = (FileIdentity){status.st_dev, status.st_ino, name_of(followed)};
    return NULL;
}

static bool may_write(const char *path) {
    return faccessat(AT_FDCWD, path, W_OK, AT_EACCESS) == 0;
}

// Renaming needs only the folder's permission, but a file is made read-only for a reason.
static const char *check_writable(Arena *arena, const Destination *destination) {
    if (destination->exists && !may_write(destination->path)) {
        return strerror(errno);
    }
    if (destination->kind == DESTINATION_FILE && !may_write(destination->folder)) {
        return arena_printf(arena, "its folder is not writable (%s)", strerror(errno));
    }
    return NULL;
}

static const char *find_descriptor(int descriptor, Destination *destination) {
    *destination = (Destination){.kind = DESTINATION_DESCRIPTOR, .descriptor = descriptor};
    struct stat status;
    if (fstat(descriptor, &status) != 0) {
        return strerror(errno);
    }
    set_existing(destination, &status);
    return NULL;
}

static bool is_open_as(const Destination *destination, int descriptor) {
    struct stat status;
    return fstat(descriptor, &status) == 0 && status.st_dev == destination->identity.device &&
           status.st_ino == destination->identity.inode;
}

const char *destination_find(Arena *arena, const char *path, Destination *destination) {
    if (strcmp(path, "-") == 0) {
        return find_descriptor(STDOUT_FILENO, destination);
    }
    const char *reason = look_up(arena, path, destination);
    if (reason) {
        return reason;
    }
    // /dev/stdout is a link to whatever the shell opened, perhaps a log that must not be replaced.
    const bool is_link = destination->path != path;
    if (is_link && destination->exists && !S_ISCHR(destination->mode)) {
        for (int descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
            if (is_open_as(destination, descriptor)) {
                return find_descriptor(descriptor, destination);
            }
        }
    }
    if (destination->exists && !S_ISREG(destination->mode)) {
        destination->kind = DESTINATION_SPECIAL;
        destination->path = path;
    }
    return check_writable(arena, destination);
}

static bool is_below(const char *real_folder, const char *root) {
    char real_root[PATH_MAX];
    if (!realpath(root, real_root)) {
        return false;
    }
    const size_t length = strcmp(real_root, "/") == 0 ? 0 : strlen(real_root);
    return strncmp(real_folder, real_root, length) == 0 &&
           (real_folder[length] == '/' || real_folder[length] == '\0');
}

const char *destination_find_confined(Arena *arena, const char *path,
                                      const char *const *allowed_dirs, size_t allowed_count,
                                      Destination *destination) {
    const char *reason = look_up(arena, path, destination);
    if (reason) {
        return reason;
    }
    char real_folder[PATH_MAX];
    if (!realpath(destination->folder, real_folder)) {
        return strerror(errno);
    }
    bool allowed = is_below(real_folder, ".");
    for (size_t i = 0; i < allowed_count && !allowed; i++) {
        allowed = is_below(real_folder, allowed_dirs[i]);
    }
    if (!allowed) {
        return "a source may not write outside the working directory without --allow-write";
    }
    if (destination->exists && !S_ISREG(destination->mode)) {
        return "a source may write only regular files";
    }
    return check_writable(arena, destination);
}
