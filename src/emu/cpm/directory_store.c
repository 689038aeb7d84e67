#include "emu/cpm/store.h"

static const char *list(void *files, bool from_start) {
    return from_start ? directory_first_name(files) : directory_next_name(files);
}

static DirectoryEntry look_up(void *files, const char *name) {
    return directory_look_up(files, name);
}

static bool create_file(void *files, const char *name) {
    return directory_create_file(files, name);
}

static bool erase_file(void *files, const char *name) {
    return directory_delete_file(files, name);
}

static bool rename_file(void *files, const char *from, const char *to) {
    return directory_rename_file(files, from, to);
}

static bool open_file(void *files, const char *name, bool writable, DirectoryFile *file) {
    return directory_open_file(files, name, writable, file);
}

static bool close_file(void *files, DirectoryFile file) {
    (void)files;
    return directory_file_close(file);
}

static bool read_file(void *files, DirectoryFile file, uint64_t offset, uint8_t *bytes, size_t size,
                      size_t *count) {
    (void)files;
    return directory_file_read(file, offset, bytes, size, count);
}

static bool write_file(void *files, DirectoryFile file, uint64_t offset, const uint8_t *bytes,
                       size_t size) {
    (void)files;
    return directory_file_write(file, offset, bytes, size);
}

Store store_in_directory(Directory *directory) {
    static const StoreCalls calls = {list,      look_up,    create_file, erase_file, rename_file,
                                     open_file, close_file, read_file,   write_file};
    return (Store){&calls, directory};
}
