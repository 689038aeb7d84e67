// Finds out where an output path really leads, and whether it can be written, changing nothing.
#ifndef HOST_DESTINATION_H
#define HOST_DESTINATION_H

#include "base/arena.h"

#include <stdbool.h>
#include <sys/stat.h>

typedef enum DestinationKind {
    DESTINATION_FILE,       // a regular file, to be created or replaced by renaming
    DESTINATION_SPECIAL,    // a device or a pipe, to be opened and written as it is
    DESTINATION_DESCRIPTOR, // standard output or standard error
} DestinationKind;

// Equal for any two paths to one file. A file that does not exist yet is known by its folder's
// numbers and its name; for one that does, `name` is empty.
typedef struct FileIdentity {
    dev_t device;
    ino_t inode;
    const char *name;
} FileIdentity;

typedef struct Destination {
    DestinationKind kind;
    const char *path;   // for a file, with the symbolic links at its end followed
    const char *folder; // of a file, ending in '/'
    int descriptor;
    bool exists;
    mode_t mode; // when it exists
    FileIdentity identity;
} Destination;

// Both return NULL, or the reason why the path cannot be written.

// For a path from the command line, where "-" is standard output.
const char *destination_find(Arena *arena, const char *path, Destination *destination);

// For a path from a source: only a regular file below the working directory or an allowed one.
const char *destination_find_confined(Arena *arena, const char *path,
                                      const char *const *allowed_dirs, size_t allowed_count,
                                      Destination *destination);

#endif
