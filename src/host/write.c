#include "host/write.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NEW_FILE_PERMISSIONS = 0666, NAME_TRIES = 100, NAME_SIZE = 64 };

struct Temporary {
    const Destination *destination;
    size_t number;
    bool exists;
    char path[]; // This has room for the destination's folder and NAME_SIZE more.
};

static int write_all(int descriptor, const char *data, size_t size) {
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

static int write_and_close(int descriptor, const void *data, size_t size) {
    const int error = write_all(descriptor, data, size);
    // A network file system may report a full disk only now.
    if (close(descriptor) != 0 && !error) {
        return errno;
    }
    return error;
}

int write_stream(const Destination *destination, const void *data, size_t size) {
    if (destination->kind == DESTINATION_SPECIAL) {
        const int descriptor = open(destination->path, O_WRONLY | O_NOCTTY);
        return descriptor < 0 ? errno : write_and_close(descriptor, data, size);
    }
    if (fflush(stdout) != 0) {
        return errno;
    }
    const bool is_output = destination->kind == DESTINATION_STANDARD_OUTPUT;
    return write_all(is_output ? STDOUT_FILENO : STDERR_FILENO, data, size);
}

static size_t path_size(const Destination *destination) {
    return strlen(destination->folder) + NAME_SIZE;
}

Temporary *temporary_prepare(Arena *arena, const Destination *destination, size_t number) {
    Temporary *temporary = arena_alloc(arena, sizeof *temporary + path_size(destination));
    temporary->destination = destination;
    temporary->number = number;
    return temporary;
}

// mkstemp will not do: its private mode would have to be undone by the umask, which cannot be read
// without changing it.
int temporary_write(Temporary *temporary, const void *data, size_t size) {
    const Destination *destination = temporary->destination;
    const mode_t mode =
        (mode_t)(destination->exists ? destination->permissions : NEW_FILE_PERMISSIONS);
    for (int tries = 0; tries < NAME_TRIES; tries++) {
        (void)snprintf(temporary->path, path_size(destination), "%s.zedasm-%ld-%zu-%d",
                       destination->folder, (long)getpid(), temporary->number, tries);
        const int descriptor = open(temporary->path, O_WRONLY | O_CREAT | O_EXCL, mode);
        if (descriptor >= 0) {
            temporary->exists = true;
            if (destination->exists) {
                // This undoes the umask. It may fail, because a FAT card has no modes to keep.
                (void)fchmod(descriptor, mode);
            }
            return write_and_close(descriptor, data, size);
        }
        if (errno != EEXIST) {
            return errno;
        }
    }
    return EEXIST;
}

int temporary_commit(Temporary *temporary) {
    if (rename(temporary->path, temporary->destination->path) != 0) {
        return errno;
    }
    temporary->exists = false;
    return 0;
}

void temporary_discard(Temporary *temporary) {
    if (temporary->exists) {
        (void)unlink(temporary->path);
        temporary->exists = false;
    }
}

void write_standard_error(const void *data, size_t size) {
    (void)signal(SIGPIPE, SIG_IGN);
    (void)fwrite(data, 1, size, stderr);
}

bool standard_error_is_terminal(void) {
    return isatty(STDERR_FILENO);
}
