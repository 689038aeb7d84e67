#include "host/destination.h"

#include "base/buffer.h"
#include "host/path.h"
#include "host/system.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static const char *folder_of(Arena *arena, const char *path) {
    const size_t length = (size_t)(path_name(path) - path);
    return length ? arena_copy(arena, path, length) : "./";
}

static FileIdentity identity_of(const FileStatus *status, const char *name) {
    return (FileIdentity){status->device, status->inode, name};
}

static void set_existing(Destination *destination, const FileStatus *status) {
    destination->exists = true;
    destination->is_regular = status->kind == FILE_REGULAR;
    destination->is_character_device = status->kind == FILE_CHARACTER_DEVICE;
    destination->permissions = status->permissions;
    destination->identity = identity_of(status, "");
}

const char *destination_look_up(Arena *arena, const char *path, Destination *destination) {
    if (!*path) {
        return "the name is empty";
    }
    const char *followed = system_follow_links(arena, path);
    *destination = (Destination){
        .kind = DESTINATION_FILE, .path = followed, .folder = folder_of(arena, followed)};
    FileStatus status;
    if (system_path_status(path, &status)) {
        set_existing(destination, &status);
        return status.kind == FILE_FOLDER ? "it is a folder" : NULL;
    }
    if (errno != ENOENT) {
        return strerror(errno);
    }
    if (!system_path_status(destination->folder, &status)) {
        return errno == ENOENT ? "its folder does not exist" : strerror(errno);
    }
    destination->identity = identity_of(&status, path_name(followed));
    return NULL;
}

// Renaming needs only the folder's permission, but a file is made read-only for a reason.
const char *destination_check_writable(Arena *arena, const Destination *destination) {
    if (destination->exists && !system_may_write(destination->path)) {
        return strerror(errno);
    }
    if (destination->kind == DESTINATION_FILE && !system_may_write(destination->folder)) {
        return arena_printf(arena, "its folder is not writable (%s)", strerror(errno));
    }
    return NULL;
}

static const char *find_descriptor(int descriptor, Destination *destination) {
    *destination = (Destination){.kind = descriptor == STDOUT_FILENO ? DESTINATION_STANDARD_OUTPUT
                                                                     : DESTINATION_STANDARD_ERROR};
    FileStatus status;
    if (!system_file_status(descriptor, &status)) {
        return strerror(errno);
    }
    set_existing(destination, &status);
    return NULL;
}

static bool is_open_as(const Destination *destination, int descriptor) {
    FileStatus status;
    if (!system_file_status(descriptor, &status)) {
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

bool file_identity_of_input(const char *path, FileIdentity *identity) {
    FileStatus status;
    const bool exists = strcmp(path, "-") == 0 ? system_file_status(STDIN_FILENO, &status)
                                               : system_path_status(path, &status);
    if (!exists || status.kind != FILE_REGULAR) {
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
    return path_compare(left->name, right->name);
}
