// Tells which machine a cartridge is for, from the name and the contents of its file.
#ifndef EMU_LOAD_CARTRIDGE_H
#define EMU_LOAD_CARTRIDGE_H

#include "host/files.h"
#include "ir/machine.h"

typedef enum {
    CARTRIDGE_NONE,
    CARTRIDGE_UNKNOWN, // A .rom file is a cartridge only if it has the header of one.
    CARTRIDGE_SEGA,
    CARTRIDGE_MSX,
} CartridgeKind;

CartridgeKind cartridge_of_path(const char *path);

// Returns false, and leaves `machine` alone, if the file is no cartridge.
bool cartridge_machine(CartridgeKind kind, FileContents file, MachineKind *machine);

#endif
