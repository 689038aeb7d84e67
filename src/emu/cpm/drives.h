// The sixteen drives of CP/M. Each has a disk of its own, or shares that of another drive.
//
// Drives that share a disk all read its files, but each file belongs to one of them: the drive that
// made it in this run, or else the first that has the disk. No other may change it, because the
// program takes B:X for another file than A:X, and would destroy the original with its copy.
#ifndef EMU_CPM_DRIVES_H
#define EMU_CPM_DRIVES_H

#include "base/vector.h"
#include "emu/cpm/disk.h"

enum { CPM_DRIVE_COUNT = 16 };

typedef struct CpmOwnedFile {
    CpmName name;
    uint8_t drive;
} CpmOwnedFile;

// Start one with `arena` and `run` set, and mount A: at least. The others then share its disk.
typedef struct CpmDrives {
    Arena *arena;
    RunState *run;
    CpmDisk disks[CPM_DRIVE_COUNT];
    uint8_t disk_of[CPM_DRIVE_COUNT]; // This is the first drive that has the same disk.
    uint16_t read_only;               // Bit 0 is for A:.
    VECTOR(CpmOwnedFile) owned;       // These belong to drives that only share their disk.
} CpmDrives;

void cpm_drives_mount(CpmDrives *drives, uint8_t drive, Store store);
void cpm_drives_close_files(CpmDrives *drives);

static inline CpmDisk *cpm_drives_disk(CpmDrives *drives, uint8_t drive) {
    return &drives->disks[drives->disk_of[drive]];
}

// These do what the functions of disk.h do, but end the run if the drive may not.
bool cpm_drives_create(CpmDrives *drives, uint8_t drive, const CpmName *name);
bool cpm_drives_delete(CpmDrives *drives, uint8_t drive, const CpmName *pattern);
bool cpm_drives_rename(CpmDrives *drives, uint8_t drive, const CpmName *from, const CpmName *to);
bool cpm_drives_write(CpmDrives *drives, uint8_t drive, const CpmName *name, uint32_t record,
                      const uint8_t data[CPM_RECORD_SIZE]);

#endif
