// The spelling of paths. Windows has drive letters, takes a backslash for a slash, and ignores
// case.
#ifndef HOST_PATH_H
#define HOST_PATH_H

#include "base/arena.h"

#include <stdbool.h>
#include <string.h>

// Returns the last part of a path, which is empty if the path ends in a separator.
const char *path_name(const char *path);

// Returns the last dot of that part and what follows it, or the end of the path if it has no dot.
static inline const char *path_extension(const char *path) {
    const char *dot = strrchr(path_name(path), '.');
    return dot ? dot : path + strlen(path);
}

// Tells whether the path cannot be put after a folder.
bool path_is_absolute(const char *path);

// Orders names as strcmp does, and takes two spellings of one name for equal.
int path_compare(const char *left, const char *right);

// Returns the absolute path, with '/' between its parts and no links. On failure it returns NULL
// and sets errno.
const char *path_resolve(Arena *arena, const char *path);

#endif
