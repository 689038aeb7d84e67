// The few calls on files that differ between systems. The rest of host/ is written once on top of
// them, with the descriptors that every C library has. A failure leaves its reason in errno.
#ifndef HOST_SYSTEM_H
#define HOST_SYSTEM_H

#include "base/arena.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum { FILE_REGULAR, FILE_FOLDER, FILE_CHARACTER_DEVICE, FILE_OTHER } FileKind;

typedef struct FileStatus {
    FileKind kind;
    uint32_t permissions;
    uint64_t size;
    uint64_t device;
    uint64_t inode;
} FileStatus;

bool system_path_status(const char *path, FileStatus *status);
bool system_file_status(int descriptor, FileStatus *status);
bool system_may_write(const char *path);

// Returns where the links at the end of `path` lead, or `path` itself if it is not a link.
const char *system_follow_links(Arena *arena, const char *path);

// These three return a descriptor, or -1.

// Opening a pipe waits for its writer only if `may_wait`.
int system_open_to_read(const char *path, bool may_wait);

// Opens a device or a pipe for writing.
int system_open_stream(const char *path);

// Fails with EEXIST if the name is taken. With no `permissions`, the file gets the usual ones.
int system_create(const char *path, const uint32_t *permissions);

// Returns the number of bytes read, 0 at the end, or -1.
ptrdiff_t system_read(int descriptor, char *data, size_t capacity);

// Returns 0 or an errno value.
int system_write_all(int descriptor, const char *data, size_t size);

// Renames a file in one step, over any that has the new name.
bool system_replace(const char *from, const char *to);

#endif
