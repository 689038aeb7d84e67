#include "host/system.h"

#include "base/buffer.h"
#include "host/path.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40, PERMISSION_BITS = 0777, NEW_FILE_PERMISSIONS = 0666 };

static FileKind kind_of(mode_t mode) {
    if (S_ISREG(mode)) {
        return FILE_REGULAR;
    }
    if (S_ISDIR(mode)) {
        return FILE_FOLDER;
    }
    return S_ISCHR(mode) ? FILE_CHARACTER_DEVICE : FILE_OTHER;
}

static FileStatus status_from(const struct stat *found) {
    return (FileStatus){kind_of(found->st_mode), found->st_mode & PERMISSION_BITS,
                        (uint64_t)found->st_size, (uint64_t)found->st_dev, (uint64_t)found->st_ino};
}

bool system_path_status(const char *path, FileStatus *status) {
    struct stat found;
    if (stat(path, &found) != 0) {
        return false;
    }
    *status = status_from(&found);
    return true;
}

bool system_file_status(int descriptor, FileStatus *status) {
    struct stat found;
    if (fstat(descriptor, &found) != 0) {
        return false;
    }
    *status = status_from(&found);
    return true;
}

bool system_may_write(const char *path) {
    return faccessat(AT_FDCWD, path, W_OK, AT_EACCESS) == 0;
}

// realpath cannot do this, because the last link may point to a file that does not exist yet.
const char *system_follow_links(Arena *arena, const char *path) {
    char target[PATH_MAX];
    for (int links = 0; links < MOST_LINKS; links++) {
        const ssize_t length = readlink(path, target, sizeof target - 1);
        if (length < 0) {
            break;
        }
        target[length] = '\0';
        const int folder_length = path_is_absolute(target) ? 0 : (int)(path_name(path) - path);
        path = arena_printf(arena, "%.*s%s", folder_length, path, target);
    }
    return path;
}

int system_open_to_read(const char *path, bool may_wait) {
    return open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | (may_wait ? 0 : O_NONBLOCK));
}

int system_open_stream(const char *path) {
    return open(path, O_WRONLY | O_NOCTTY);
}

// mkstemp will not do: its private mode would have to be undone by the umask, which cannot be read
// without changing it.
int system_create(const char *path, const uint32_t *permissions) {
    const mode_t mode = (mode_t)(permissions ? *permissions : NEW_FILE_PERMISSIONS);
    const int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL, mode);
    if (descriptor >= 0 && permissions) {
        // This undoes the umask. It may fail, because a FAT card has no modes to keep.
        (void)fchmod(descriptor, mode);
    }
    return descriptor;
}

ptrdiff_t system_read(int descriptor, char *data, size_t capacity) {
    return read(descriptor, data, capacity);
}

int system_write_all(int descriptor, const char *data, size_t size) {
    for (size_t done = 0; done < size;) {
        const ssize_t written = write(descriptor, data + done, size - done);
        if (written >= 0) {
            done += (size_t)written;
        } else if (errno == EAGAIN) { // An inherited pipe may be non-blocking.
            (void)poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

bool system_replace(const char *from, const char *to) {
    return rename(from, to) == 0;
}
