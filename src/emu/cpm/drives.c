#include "emu/cpm/drives.h"

void cpm_drives_mount(CpmDrives *drives, uint8_t drive, Store store) {
    drives->disks[drive] = (CpmDisk){.run = drives->run, .store = store};
    drives->disk_of[drive] = drive;
}

void cpm_drives_close_files(CpmDrives *drives) {
    for (size_t i = 0; i < CPM_DRIVE_COUNT; i++) {
        cpm_disk_close_files(&drives->disks[i]);
    }
}

static bool is_on_disk_of(const CpmDrives *drives, const CpmOwnedFile *file, uint8_t drive) {
    return drives->disk_of[file->drive] == drives->disk_of[drive];
}

static uint8_t owner_of(const CpmDrives *drives, uint8_t drive, const CpmName *name) {
    for (size_t i = 0; i < drives->owned.count; i++) {
        const CpmOwnedFile *file = &drives->owned.items[i];
        if (is_on_disk_of(drives, file, drive) && cpm_name_matches(name, &file->name)) {
            return file->drive;
        }
    }
    return drives->disk_of[drive];
}

static void disown(CpmDrives *drives, uint8_t drive, const CpmName *pattern) {
    for (size_t i = drives->owned.count; i-- > 0;) {
        CpmOwnedFile *file = &drives->owned.items[i];
        if (is_on_disk_of(drives, file, drive) && cpm_name_matches(pattern, &file->name)) {
            *file = drives->owned.items[--drives->owned.count];
        }
    }
}

static void own(CpmDrives *drives, uint8_t drive, const CpmName *name) {
    disown(drives, drive, name);
    if (drives->disk_of[drive] != drive) {
        VECTOR_PUSH(drives->arena, &drives->owned, ((CpmOwnedFile){*name, drive}));
    }
}

// Returns whether the drive may change every file that matches. If not, the run ends.
static bool may_change(CpmDrives *drives, uint8_t drive, const CpmName *pattern) {
    if (drives->read_only >> drive & 1) {
        run_fail(drives->run, "drive %c: is written to, but the program has made it read-only",
                 'A' + drive);
        return false;
    }
    // This spares each record that is written a search of the directory.
    if (!cpm_name_is_pattern(pattern) && owner_of(drives, drive, pattern) == drive) {
        return true;
    }
    CpmDisk *disk = cpm_drives_disk(drives, drive);
    CpmFile file;
    for (bool found = cpm_disk_find(disk, pattern, NULL, &file); found;) {
        const uint8_t owner = owner_of(drives, drive, &file.name);
        if (owner != drive) {
            run_fail(drives->run,
                     "%s is a file of %c:, and is not changed through %c:, as both are one "
                     "directory; --drive %c=DIR gives a drive its own",
                     file.host_name, 'A' + owner, 'A' + drive,
                     'A' + (owner > drive ? owner : drive));
            return false;
        }
        const CpmName previous = file.name;
        found = cpm_disk_find(disk, pattern, &previous, &file);
    }
    return run_continues(drives->run);
}

bool cpm_drives_create(CpmDrives *drives, uint8_t drive, const CpmName *name) {
    if (!may_change(drives, drive, name) ||
        !cpm_disk_create(cpm_drives_disk(drives, drive), name)) {
        return false;
    }
    own(drives, drive, name);
    return true;
}

bool cpm_drives_delete(CpmDrives *drives, uint8_t drive, const CpmName *pattern) {
    if (!may_change(drives, drive, pattern)) {
        return false;
    }
    disown(drives, drive, pattern);
    return cpm_disk_delete(cpm_drives_disk(drives, drive), pattern);
}

bool cpm_drives_rename(CpmDrives *drives, uint8_t drive, const CpmName *from, const CpmName *to) {
    CpmDisk *disk = cpm_drives_disk(drives, drive);
    CpmFile file;
    if (!may_change(drives, drive, from) || !cpm_disk_find(disk, from, NULL, &file) ||
        !cpm_disk_rename(disk, &file.name, to)) {
        return false;
    }
    disown(drives, drive, &file.name);
    own(drives, drive, to);
    return true;
}

bool cpm_drives_write(CpmDrives *drives, uint8_t drive, const CpmName *name, uint32_t record,
                      const uint8_t data[CPM_RECORD_SIZE]) {
    return may_change(drives, drive, name) &&
           cpm_disk_write(cpm_drives_disk(drives, drive), name, record, data);
}
