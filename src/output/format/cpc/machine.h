// The Amstrad CPC's files that hold all the memory of a DEVICE. Each function returns NULL, or what
// is wrong with the save.
#ifndef OUTPUT_FORMAT_CPC_MACHINE_H
#define OUTPUT_FORMAT_CPC_MACHINE_H

#include "base/buffer.h"
#include "ir/program.h"

enum { CPC_CARTRIDGE_PAGES = 32 };

// Adds a .sna snapshot of version 2, which starts at `entry` with interrupts disabled.
const char *cpc_add_snapshot(Buffer *out, const Save *save, uint16_t entry);

// Adds a .cpr cartridge for the Plus range, which has the first pages of the device.
const char *cpc_add_cartridge(Buffer *out, const Save *save, int32_t page_count);

#endif
