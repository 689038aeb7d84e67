// Connects the drives and the printer of CP/M to the host's directories and files.
#ifndef CLI_ZEDRUN_PERIPHERALS_H
#define CLI_ZEDRUN_PERIPHERALS_H

#include "cli/zedrun/options.h"

// Start one zeroed.
typedef struct Peripherals {
    Directory directories[CPM_DRIVE_COUNT];
    size_t directory_count;
} Peripherals;

// Reports what is wrong before it returns false. peripherals_close must follow either way.
bool peripherals_open(Peripherals *peripherals, Arena *arena, const RunOptions *options, Cpm *cpm);

// A failure to write ends the run with an error.
void peripherals_close(Peripherals *peripherals, Cpm *cpm);

#endif
