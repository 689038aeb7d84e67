// Gives access to the files of one directory by their bare names. No call follows a symbolic link
// to open a file, so a caller that passes only bare names cannot reach a file elsewhere.
//
// A function that returns false leaves the reason in errno.
#ifndef HOST_DIRECTORY_H
#define HOST_DIRECTORY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Only directory.c knows what these two handles hold.
typedef struct Directory {
    void *handle;
} Directory;

typedef struct DirectoryFile {
    intptr_t handle;
} DirectoryFile;

typedef struct DirectoryEntry {
    bool exists;
    bool is_regular_file; // This is false for a symbolic link, whatever it points to.
    uint64_t size;
} DirectoryEntry;

bool directory_open(Directory *directory, const char *path);
void directory_close(Directory *directory);

bool directory_is_same(const Directory *first, const Directory *second);

// These return the names of the entries in no particular order, and NULL after the last one.
// A name stays valid until the next call of either.
const char *directory_first_name(Directory *directory);
const char *directory_next_name(Directory *directory);

DirectoryEntry directory_look_up(const Directory *directory, const char *name);

// Makes an empty file, or empties the file that has this name.
bool directory_create_file(const Directory *directory, const char *name);

// Refuses a read-only file, even on a system that would allow its deletion.
bool directory_delete_file(const Directory *directory, const char *name);

// The caller must check that nothing is called `to`, because systems differ in what happens then.
bool directory_rename_file(const Directory *directory, const char *from, const char *to);

bool directory_open_file(const Directory *directory, const char *name, bool writable,
                         DirectoryFile *file);

// Closing can fail, because some file systems report a failed write only then.
bool directory_file_close(DirectoryFile file);

// `*count` is the number of bytes read, which is less than `size` at the end of the file.
bool directory_file_read(DirectoryFile file, uint64_t offset, uint8_t *bytes, size_t size,
                         size_t *count);

// A gap between the end of the file and `offset` is filled with zeros.
bool directory_file_write(DirectoryFile file, uint64_t offset, const uint8_t *bytes, size_t size);

#endif
