#include "host/write.h"

#include "host/signals.h"
#include "host/system.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { NAME_TRIES = 100, NAME_SIZE = 64 };

struct Temporary {
    const Destination *destination;
    size_t number;
    bool exists;
    char path[]; // This has room for the destination's folder and NAME_SIZE more.
};

static int write_and_close(int descriptor, const void *data, size_t size) {
    const int error = system_write_all(descriptor, data, size);
    // A network file system may report a full disk only now.
    if (close(descriptor) != 0 && !error) {
        return errno;
    }
    return error;
}

int write_stream(const Destination *destination, const void *data, size_t size) {
    if (destination->kind == DESTINATION_SPECIAL) {
        const int descriptor = system_open_stream(destination->path);
        return descriptor < 0 ? errno : write_and_close(descriptor, data, size);
    }
    if (fflush(stdout) != 0) {
        return errno;
    }
    const bool is_output = destination->kind == DESTINATION_STANDARD_OUTPUT;
    return system_write_all(is_output ? STDOUT_FILENO : STDERR_FILENO, data, size);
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

int temporary_write(Temporary *temporary, const void *data, size_t size) {
    const Destination *destination = temporary->destination;
    for (int tries = 0; tries < NAME_TRIES; tries++) {
        (void)snprintf(temporary->path, path_size(destination), "%s.zedasm-%ld-%zu-%d",
                       destination->folder, (long)getpid(), temporary->number, tries);
        const int descriptor =
            system_create(temporary->path, destination->exists ? &destination->permissions : NULL);
        if (descriptor >= 0) {
            temporary->exists = true;
            return write_and_close(descriptor, data, size);
        }
        if (errno != EEXIST) {
            return errno;
        }
    }
    return EEXIST;
}

int temporary_commit(Temporary *temporary) {
    if (!system_replace(temporary->path, temporary->destination->path)) {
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
    signals_ignore_write_errors();
    (void)fwrite(data, 1, size, stderr);
}
