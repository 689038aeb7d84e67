#include "emu/cpm/disk.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

// Should an entry turn into a link or a FIFO after it was looked at, it is not followed or awaited.
enum { OPEN_FLAGS = O_NOFOLLOW | O_NONBLOCK };

static bool host_fault(CpmDisk *disk, const char *action, const char *host_name) {
    outcome_fail(disk->outcome, "cannot %s %s: %s", action, host_name, strerror(errno));
    return false;
}

static int compare_names(const CpmName *first, const CpmName *second) {
    return memcmp(first->text, second->text, CPM_NAME_SIZE);
}

static void close_handles(CpmDisk *disk) {
    while (disk->handle_count > 0) {
        const CpmHandle *handle = &disk->handles[--disk->handle_count];
        if (close(handle->descriptor) != 0) {
            host_fault(disk, "write", handle->file.host_name);
        }
    }
}

bool cpm_disk_mount(CpmDisk *disk, const char *path, Outcome *outcome) {
    *disk = (CpmDisk){.outcome = outcome, .directory = opendir(path)};
    return disk->directory != NULL;
}

void cpm_disk_unmount(CpmDisk *disk) {
    close_handles(disk);
    closedir(disk->directory);
}

static bool look_at(CpmDisk *disk, const char *host_name, struct stat *status) {
    return fstatat(dirfd(disk->directory), host_name, status, AT_SYMLINK_NOFOLLOW) == 0;
}

// Fills in the rest of `file`, whose name is set, if the host has a regular file there.
static bool describe(CpmDisk *disk, const char *host_name, CpmFile *file) {
    struct stat status;
    if (!look_at(disk, host_name, &status) || !S_ISREG(status.st_mode)) {
        return false;
    }
    const off_t records = (status.st_size + CPM_RECORD_SIZE - 1) / CPM_RECORD_SIZE;
    file->records = records < CPM_MAX_RECORDS ? (uint32_t)records : CPM_MAX_RECORDS;
    memcpy(file->host_name, host_name, strlen(host_name) + 1);
    return true;
}

bool cpm_disk_find(CpmDisk *disk, const CpmName *pattern, const CpmName *after, CpmFile *file) {
    bool found = false;
    bool has_twin = false;
    rewinddir(disk->directory);
    for (const struct dirent *entry; (entry = readdir(disk->directory));) {
        CpmFile other;
        if (!cpm_name_from_host(entry->d_name, &other.name) ||
            !cpm_name_matches(pattern, &other.name) ||
            (after && compare_names(&other.name, after) <= 0)) {
            continue;
        }
        const int order = found ? compare_names(&other.name, &file->name) : -1;
        if (order <= 0 && describe(disk, entry->d_name, &other)) {
            *file = other;
            found = true;
            has_twin = order == 0;
        }
    }
    if (has_twin) {
        outcome_fail(disk->outcome, "%s and another file differ only in case, which CP/M ignores",
                     file->host_name);
    }
    return found && !has_twin;
}

// Fails if the name cannot be used or something has it already, even something not on the disk.
static bool free_host_name(CpmDisk *disk, const CpmName *name, char *host_name) {
    CpmFile file;
    struct stat status;
    return cpm_name_to_host(name, host_name) && !cpm_disk_find(disk, name, NULL, &file) &&
           !look_at(disk, host_name, &status) && outcome_pending(disk->outcome);
}

static bool is_pattern(const CpmName *name) {
    return memchr(name->text, '?', CPM_NAME_SIZE) != NULL;
}

bool cpm_disk_create(CpmDisk *disk, const CpmName *name) {
    CpmFile file;
    close_handles(disk);
    if (is_pattern(name) ||
        !(cpm_disk_find(disk, name, NULL, &file) || free_host_name(disk, name, file.host_name))) {
        return false;
    }
    const int descriptor = openat(dirfd(disk->directory), file.host_name,
                                  O_WRONLY | O_CREAT | O_TRUNC | OPEN_FLAGS, 0666);
    return (descriptor >= 0 && close(descriptor) == 0) ||
           host_fault(disk, "create", file.host_name);
}

bool cpm_disk_delete(CpmDisk *disk, const CpmName *pattern) {
    bool deleted = false;
    close_handles(disk);
    for (CpmFile file; cpm_disk_find(disk, pattern, NULL, &file); deleted = true) {
        // The host would allow it, but under CP/M a read-only file is safe from deletion too.
        if (faccessat(dirfd(disk->directory), file.host_name, W_OK, 0) != 0 ||
            unlinkat(dirfd(disk->directory), file.host_name, 0) != 0) {
            return host_fault(disk, "delete", file.host_name);
        }
    }
    return deleted;
}

bool cpm_disk_rename(CpmDisk *disk, const CpmName *from, const CpmName *to) {
    CpmFile file;
    char host_name[CPM_HOST_NAME_SIZE];
    close_handles(disk);
    if (!cpm_disk_find(disk, from, NULL, &file) || !free_host_name(disk, to, host_name)) {
        return false;
    }
    const int directory = dirfd(disk->directory);
    return renameat(directory, file.host_name, directory, host_name) == 0 ||
           host_fault(disk, "rename", file.host_name);
}

static CpmHandle *handle_for(CpmDisk *disk, const CpmName *name, bool writable) {
    for (size_t i = 0; i < disk->handle_count; i++) {
        CpmHandle *handle = &disk->handles[i];
        if (compare_names(&handle->file.name, name) != 0) {
            continue;
        }
        if (handle->writable || !writable) {
            return handle;
        }
        close_handles(disk);
    }
    CpmHandle handle = {.writable = writable};
    if (is_pattern(name) || !cpm_disk_find(disk, name, NULL, &handle.file)) {
        return NULL;
    }
    handle.descriptor = openat(dirfd(disk->directory), handle.file.host_name,
                               (writable ? O_RDWR : O_RDONLY) | OPEN_FLAGS);
    if (handle.descriptor < 0) {
        host_fault(disk, writable ? "write" : "read", handle.file.host_name);
        return NULL;
    }
    if (disk->handle_count == CPM_HANDLE_COUNT) {
        close_handles(disk);
    }
    disk->handles[disk->handle_count] = handle;
    return &disk->handles[disk->handle_count++];
}

uint32_t cpm_disk_records(CpmDisk *disk, const CpmName *name) {
    const CpmHandle *handle = handle_for(disk, name, false);
    return handle ? handle->file.records : 0;
}

bool cpm_disk_read(CpmDisk *disk, const CpmName *name, uint32_t record,
                   uint8_t data[CPM_RECORD_SIZE]) {
    const CpmHandle *handle = handle_for(disk, name, false);
    if (!handle) {
        return false;
    }
    memset(data, CPM_END_OF_TEXT, CPM_RECORD_SIZE);
    const ssize_t count =
        pread(handle->descriptor, data, CPM_RECORD_SIZE, (off_t)record * CPM_RECORD_SIZE);
    if (count > 0 && record >= CPM_MAX_RECORDS) {
        outcome_fail(disk->outcome, "%s is larger than the 8 MB that CP/M can read",
                     handle->file.host_name);
        return false;
    }
    return count < 0 ? host_fault(disk, "read", handle->file.host_name) : count > 0;
}

static bool put_record(CpmDisk *disk, const CpmHandle *handle, uint32_t record,
                       const uint8_t data[CPM_RECORD_SIZE]) {
    for (ssize_t done = 0; done < CPM_RECORD_SIZE;) {
        const ssize_t count =
            pwrite(handle->descriptor, data + done, CPM_RECORD_SIZE - (size_t)done,
                   (off_t)record * CPM_RECORD_SIZE + done);
        if (count <= 0) {
            return host_fault(disk, "write", handle->file.host_name);
        }
        done += count;
    }
    return true;
}

bool cpm_disk_write(CpmDisk *disk, const CpmName *name, uint32_t record,
                    const uint8_t data[CPM_RECORD_SIZE]) {
    CpmHandle *handle = record < CPM_MAX_RECORDS ? handle_for(disk, name, true) : NULL;
    if (!handle) {
        return false;
    }
    const uint32_t count = handle->file.records;
    if (record >= count) {
        // A host file may end within its last record, whose padding must not turn into zeros.
        uint8_t last[CPM_RECORD_SIZE];
        if (count && cpm_disk_read(disk, name, count - 1, last) &&
            last[CPM_RECORD_SIZE - 1] == CPM_END_OF_TEXT &&
            !put_record(disk, handle, count - 1, last)) {
            return false;
        }
        handle->file.records = record + 1;
    }
    return put_record(disk, handle, record, data);
}
