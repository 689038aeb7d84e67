// One host directory as a CP/M disk: its regular files that have 8.3 names, in any case. Symbolic
// links and subdirectories are not on it. This is the only code that touches the host's files for
// a program. What CP/M could also refuse is a false result; a fault of the host ends the run.
#ifndef EMU_CPM_DISK_H
#define EMU_CPM_DISK_H

#include "emu/cpm/name.h"
#include "emu/run_state.h"
#include "host/directory.h"

enum { CPM_RECORD_SIZE = 128, CPM_MAX_RECORDS = 0x10000, CPM_END_OF_TEXT = 0x1A };

typedef struct CpmFile {
    CpmName name;
    char host_name[CPM_HOST_NAME_SIZE];
    uint32_t records;
} CpmFile;

// Programs need not close what they read, and may copy an FCB, so a descriptor cannot be tied to
// one. The most recently opened are kept by name instead.
typedef struct CpmHandle {
    CpmFile file;
    DirectoryFile host_file;
    bool writable;
} CpmHandle;

enum { CPM_HANDLE_COUNT = 8 };

typedef struct CpmDisk {
    Outcome *outcome;
    Directory directory;
    CpmHandle handles[CPM_HANDLE_COUNT];
    size_t handle_count;
} CpmDisk;

// On failure, errno says why.
bool cpm_disk_mount(CpmDisk *disk, const char *path, Outcome *outcome);
void cpm_disk_unmount(CpmDisk *disk);

// Finds the first match in alphabetical order; if `after` is not NULL, the first beyond that name.
bool cpm_disk_find(CpmDisk *disk, const CpmName *pattern, const CpmName *after, CpmFile *file);

// Makes an empty file, in the place of any that has this name.
bool cpm_disk_create(CpmDisk *disk, const CpmName *name);
bool cpm_disk_delete(CpmDisk *disk, const CpmName *pattern);
// Never replaces a file.
bool cpm_disk_rename(CpmDisk *disk, const CpmName *from, const CpmName *to);

// 0 for a file that does not exist.
uint32_t cpm_disk_records(CpmDisk *disk, const CpmName *name);
// Fails past the end of the file. A short last record is padded with Ctrl-Z.
bool cpm_disk_read(CpmDisk *disk, const CpmName *name, uint32_t record,
                   uint8_t data[CPM_RECORD_SIZE]);
bool cpm_disk_write(CpmDisk *disk, const CpmName *name, uint32_t record,
                    const uint8_t data[CPM_RECORD_SIZE]);

#endif
