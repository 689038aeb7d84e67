// Presents a store of files as a CP/M disk. The disk holds the regular files that have 8.3 names,
// in upper or lower case, and no symbolic links or subdirectories. A program reaches the host's
// files only through this module.
//
// A request that CP/M itself could refuse returns false. An error on the host also ends the run,
// because CP/M has no way to tell the program about it.
#ifndef EMU_CPM_DISK_H
#define EMU_CPM_DISK_H

#include "emu/cpm/name.h"
#include "emu/cpm/store.h"
#include "emu/run_state.h"

enum { CPM_RECORD_SIZE = 128, CPM_MAX_RECORDS = 0x10000, CPM_END_OF_TEXT = 0x1A };

typedef struct CpmFile {
    CpmName name;
    char host_name[CPM_HOST_NAME_SIZE];
    uint32_t records;
} CpmFile;

// An open host file cannot be tied to an FCB, because programs may copy an FCB and need not close
// what they read. The most recently opened files are kept by name instead.
typedef struct CpmHandle {
    CpmFile file;
    DirectoryFile host_file;
    bool writable;
} CpmHandle;

enum { CPM_HANDLE_COUNT = 8 };

// Start one with `run` and `store` set.
typedef struct CpmDisk {
    RunState *run;
    Store store;
    CpmHandle handles[CPM_HANDLE_COUNT];
    size_t handle_count;
} CpmDisk;

void cpm_disk_close_files(CpmDisk *disk);

// Finds the first match in alphabetical order. If `after` is not NULL, only later names count.
bool cpm_disk_find(CpmDisk *disk, const CpmName *pattern, const CpmName *after, CpmFile *file);

// Makes an empty file, which replaces any file of this name.
bool cpm_disk_create(CpmDisk *disk, const CpmName *name);
bool cpm_disk_delete(CpmDisk *disk, const CpmName *pattern);
// Fails if a file is already called `to`.
bool cpm_disk_rename(CpmDisk *disk, const CpmName *from, const CpmName *to);

// Returns the number of records in a file, or 0 if it does not exist.
uint32_t cpm_disk_records(CpmDisk *disk, const CpmName *name);
// Fails past the end of the file. A short last record is padded with Ctrl-Z.
bool cpm_disk_read(CpmDisk *disk, const CpmName *name, uint32_t record,
                   uint8_t data[CPM_RECORD_SIZE]);
bool cpm_disk_write(CpmDisk *disk, const CpmName *name, uint32_t record,
                    const uint8_t data[CPM_RECORD_SIZE]);

#endif
