// Finds out where an output path really leads, and whether it can be written, changing nothing.
#ifndef HOST_DESTINATION_H
#define HOST_DESTINATION_H

#include "base/arena.h"

#include <stdbool.h>
#include <stdint.h>

typedef enum DestinationKind {
    DESTINATION_FILE,    // A regular file is created or replaced by renaming.
    DESTINATION_SPECIAL, // A device or a pipe is opened and written as it is.
    DESTINATION_STANDARD_OUTPUT,
    DESTINATION_STANDARD_ERROR,
} DestinationKind;

// This is equal for any two paths to one file. A file that does not exist yet is known by its
// folder's numbers and its name; for one that does, `name` is empty.
typedef struct FileIdentity {
    uint64_t device;
    uint64_t inode;
    const char *name;
} FileIdentity;

typedef struct Destination {
    DestinationKind kind;
    const char *path;   // For a file, the symbolic links at its end have been followed.
    const char *folder; // This ends in '/'.
    FileIdentity identity;
    bool exists;
    // The rest describe one that exists.
    bool is_regular;
    bool is_character_device;
    uint32_t permissions;
} Destination;

// These three return NULL, or the reason why the path cannot be written.

// Takes any path, and "-" for standard output. Checks that it is writable, too.
const char *destination_find(Arena *arena, const char *path, Destination *destination);

// Takes the path for that of a file, and only notes what is there now.
const char *destination_look_up(Arena *arena, const char *path, Destination *destination);

const char *destination_check_writable(Arena *arena, const Destination *destination);

// Returns false unless the path, or standard input for "-", leads to a regular file.
bool file_identity_of_input(const char *path, FileIdentity *identity);

// Orders identities as strcmp orders strings.
int file_identity_compare(const FileIdentity *left, const FileIdentity *right);

#endif
