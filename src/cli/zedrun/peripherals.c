#include "cli/zedrun/peripherals.h"

#include "cli/zedrun/report.h"

#include <errno.h>

// Two paths may lead to one directory, and their drives must then know that they share it.
static bool mount(Peripherals *peripherals, CpmDrives *drives, uint8_t drive, const char *path) {
    Directory *directory = &peripherals->directories[peripherals->directory_count];
    if (!directory_open(directory, path)) {
        return zedrun_error("cannot use the directory %s: %s", path, strerror(errno));
    }
    peripherals->directory_count++;
    for (uint8_t earlier = 0; earlier < drive; earlier++) {
        if (directory_is_same(directory, cpm_drives_disk(drives, earlier)->store.files)) {
            drives->disk_of[drive] = drives->disk_of[earlier];
            return true;
        }
    }
    cpm_drives_mount(drives, drive, store_in_directory(directory));
    return true;
}

bool peripherals_open(Peripherals *peripherals, Arena *arena, const RunOptions *options, Cpm *cpm) {
    cpm->drives = (CpmDrives){.arena = arena, .run = cpm->run};
    if (!mount(peripherals, &cpm->drives, 0, options->drives[0] ? options->drives[0] : ".")) {
        return false;
    }
    for (unsigned drive = 1; drive < CPM_DRIVE_COUNT; drive++) {
        const char *path = options->drives[drive];
        if (path && !mount(peripherals, &cpm->drives, (uint8_t)drive, path)) {
            return false;
        }
    }
    if (options->printer) {
        cpm->printer = strcmp(options->printer, "-") == 0 ? stdout : fopen(options->printer, "ab");
        if (!cpm->printer) {
            return zedrun_error("cannot write %s: %s", options->printer, strerror(errno));
        }
    }
    return true;
}

void peripherals_close(Peripherals *peripherals, Cpm *cpm) {
    cpm_drives_close_files(&cpm->drives);
    while (peripherals->directory_count > 0) {
        directory_close(&peripherals->directories[--peripherals->directory_count]);
    }
    if (cpm->printer && cpm->printer != stdout && fclose(cpm->printer) != 0) {
        run_fail(cpm->run, "cannot write the printer's file: %s", strerror(errno));
    }
    cpm->printer = NULL;
}
