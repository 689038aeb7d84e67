#include "emu/cpm/disk.h"

#include <errno.h>

// Ends the run with the reason in errno. It returns false for the caller to pass on.
static bool host_error(CpmDisk *disk, const char *action, const char *host_name) {
    run_fail(disk->run, "cannot %s %s: %s", action, host_name, strerror(errno));
    return false;
}

static int compare_names(const CpmName *first, const CpmName *second) {
    return memcmp(first->text, second->text, CPM_NAME_SIZE);
}

void cpm_disk_close_files(CpmDisk *disk) {
    while (disk->handle_count > 0) {
        const CpmHandle *handle = &disk->handles[--disk->handle_count];
        if (!disk->store.calls->close(disk->store.files, handle->host_file)) {
            host_error(disk, "write", handle->file.host_name);
        }
    }
}

// Fills in the size and the host name of `file`. Returns false unless it is a regular file.
static bool describe_file(CpmDisk *disk, const char *host_name, CpmFile *file) {
    const DirectoryEntry entry = disk->store.calls->look_up(disk->store.files, host_name);
    if (!entry.is_regular_file) {
        return false;
    }
    const uint64_t records = (entry.size + CPM_RECORD_SIZE - 1) / CPM_RECORD_SIZE;
    file->records = records < CPM_MAX_RECORDS ? (uint32_t)records : CPM_MAX_RECORDS;
    memcpy(file->host_name, host_name, strlen(host_name) + 1);
    return true;
}

bool cpm_disk_find(CpmDisk *disk, const CpmName *pattern, const CpmName *after, CpmFile *file) {
    bool found = false;
    bool is_ambiguous = false;
    for (const char *host_name = disk->store.calls->list(disk->store.files, true); host_name;
         host_name = disk->store.calls->list(disk->store.files, false)) {
        CpmFile candidate;
        if (!cpm_name_from_host(host_name, &candidate.name) ||
            !cpm_name_matches(pattern, &candidate.name)) {
            continue;
        }
        if (after && compare_names(&candidate.name, after) <= 0) {
            continue;
        }
        const int order = found ? compare_names(&candidate.name, &file->name) : -1;
        if (order <= 0 && describe_file(disk, host_name, &candidate)) {
            *file = candidate;
            found = true;
            is_ambiguous = order == 0;
        }
    }
    if (is_ambiguous) {
        run_fail(disk->run, "%s and another file differ only in case, which CP/M ignores",
                 file->host_name);
        return false;
    }
    return found;
}

// Gives the host name for a new file. Fails if the name is not valid or is taken, even by
// something that CP/M does not see, such as a subdirectory.
static bool choose_host_name(CpmDisk *disk, const CpmName *name, char *host_name) {
    CpmFile existing;
    if (!cpm_name_to_host(name, host_name) || cpm_disk_find(disk, name, NULL, &existing)) {
        return false;
    }
    if (disk->store.calls->look_up(disk->store.files, host_name).exists) {
        return false;
    }
    // The search also finds nothing when the name is ambiguous, but then it has ended the run.
    return run_continues(disk->run);
}

bool cpm_disk_create(CpmDisk *disk, const CpmName *name) {
    cpm_disk_close_files(disk);
    if (cpm_name_is_pattern(name)) {
        return false;
    }
    CpmFile file;
    const bool exists = cpm_disk_find(disk, name, NULL, &file);
    if (!exists && !choose_host_name(disk, name, file.host_name)) {
        return false;
    }
    if (!disk->store.calls->create(disk->store.files, file.host_name)) {
        return host_error(disk, "create", file.host_name);
    }
    return true;
}

bool cpm_disk_delete(CpmDisk *disk, const CpmName *pattern) {
    cpm_disk_close_files(disk);
    bool deleted = false;
    CpmFile file;
    while (cpm_disk_find(disk, pattern, NULL, &file)) {
        // This fails for a read-only file, which CP/M protects from deletion too.
        if (!disk->store.calls->erase(disk->store.files, file.host_name)) {
            return host_error(disk, "delete", file.host_name);
        }
        deleted = true;
    }
    return deleted;
}

bool cpm_disk_rename(CpmDisk *disk, const CpmName *from, const CpmName *to) {
    cpm_disk_close_files(disk);
    CpmFile file;
    char host_name[CPM_HOST_NAME_SIZE];
    if (!cpm_disk_find(disk, from, NULL, &file) || !choose_host_name(disk, to, host_name)) {
        return false;
    }
    if (!disk->store.calls->rename(disk->store.files, file.host_name, host_name)) {
        return host_error(disk, "rename", file.host_name);
    }
    return true;
}

// Returns the open file of this name, opening it if need be, or NULL if that cannot be done.
static CpmHandle *handle_for(CpmDisk *disk, const CpmName *name, bool writable) {
    for (size_t i = 0; i < disk->handle_count; i++) {
        CpmHandle *handle = &disk->handles[i];
        if (compare_names(&handle->file.name, name) != 0) {
            continue;
        }
        if (handle->writable || !writable) {
            return handle;
        }
        cpm_disk_close_files(disk); // The file is open only for reading, and must be opened again.
    }
    CpmHandle handle = {.writable = writable};
    if (cpm_name_is_pattern(name) || !cpm_disk_find(disk, name, NULL, &handle.file)) {
        return NULL;
    }
    const char *host_name = handle.file.host_name;
    if (!disk->store.calls->open(disk->store.files, host_name, writable, &handle.host_file)) {
        host_error(disk, writable ? "write" : "read", host_name);
        return NULL;
    }
    if (disk->handle_count == CPM_HANDLE_COUNT) {
        cpm_disk_close_files(disk);
    }
    disk->handles[disk->handle_count] = handle;
    return &disk->handles[disk->handle_count++];
}

uint32_t cpm_disk_records(CpmDisk *disk, const CpmName *name) {
    const CpmHandle *handle = handle_for(disk, name, false);
    return handle ? handle->file.records : 0;
}

static uint64_t offset_of(uint32_t record) {
    return (uint64_t)record * CPM_RECORD_SIZE;
}

bool cpm_disk_read(CpmDisk *disk, const CpmName *name, uint32_t record,
                   uint8_t data[CPM_RECORD_SIZE]) {
    const CpmHandle *handle = handle_for(disk, name, false);
    if (!handle) {
        return false;
    }
    memset(data, CPM_END_OF_TEXT, CPM_RECORD_SIZE);
    size_t count = 0;
    if (!disk->store.calls->read(disk->store.files, handle->host_file, offset_of(record), data,
                                 CPM_RECORD_SIZE, &count)) {
        return host_error(disk, "read", handle->file.host_name);
    }
    if (count > 0 && record >= CPM_MAX_RECORDS) {
        run_fail(disk->run, "%s is larger than the 8 MB that CP/M can read",
                 handle->file.host_name);
        return false;
    }
    return count > 0;
}

static bool put_record(CpmDisk *disk, const CpmHandle *handle, uint32_t record,
                       const uint8_t data[CPM_RECORD_SIZE]) {
    if (!disk->store.calls->write(disk->store.files, handle->host_file, offset_of(record), data,
                                  CPM_RECORD_SIZE)) {
        return host_error(disk, "write", handle->file.host_name);
    }
    return true;
}

// A host file may end within its last record, which then reads as padded with Ctrl-Z. That padding
// is written out before the file grows, because the host would fill the gap with zeros.
static bool pad_last_record(CpmDisk *disk, const CpmHandle *handle) {
    if (handle->file.records == 0) {
        return true;
    }
    const uint32_t last = handle->file.records - 1;
    uint8_t data[CPM_RECORD_SIZE];
    if (cpm_disk_read(disk, &handle->file.name, last, data) &&
        data[CPM_RECORD_SIZE - 1] == CPM_END_OF_TEXT) {
        return put_record(disk, handle, last, data);
    }
    return true;
}

bool cpm_disk_write(CpmDisk *disk, const CpmName *name, uint32_t record,
                    const uint8_t data[CPM_RECORD_SIZE]) {
    if (record >= CPM_MAX_RECORDS) {
        return false;
    }
    CpmHandle *handle = handle_for(disk, name, true);
    if (!handle) {
        return false;
    }
    if (record >= handle->file.records) {
        if (!pad_last_record(disk, handle)) {
            return false;
        }
        handle->file.records = record + 1;
    }
    return put_record(disk, handle, record, data);
}
