// The machines that a source or zedrun can name, and where the banks of a program go in each.
// How a machine switches them is the emulator's affair, in emu/paging/.
#ifndef IR_MACHINE_H
#define IR_MACHINE_H

#include "isa/isa.h"

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    MACHINE_BARE,
    MACHINE_CPM,
    MACHINE_ZX128,
    MACHINE_NEXT,
    MACHINE_CPC6128,
    MACHINE_SMS,
    MACHINE_MSX_ASCII8,
    MACHINE_MSX_ASCII16,
    MACHINE_MSX_KONAMI,
    MACHINE_RC2014_512,
    MACHINE_Z180,
    MACHINE_COUNT,
} MachineKind;

typedef enum {
    MEMORY_FLAT,  // There are 64 KB and no pages.
    MEMORY_RAM,   // A loader puts each bank of the program into the page of RAM with its number.
    MEMORY_IMAGE, // The program's binary fills the pages in order, as a ROM does.
} MemoryKind;

enum { MACHINE_MOST_SLOTS = 8, MACHINE_FIRMWARE = -1 };

typedef struct MachineModel {
    const char *name;
    MemoryKind memory;
    uint32_t page_size;
    uint32_t page_count;
    // With MEMORY_RAM, each slot of the address space starts with this page, or the firmware.
    int16_t first_pages[MACHINE_MOST_SLOTS];
    // With MEMORY_IMAGE, a program that is not banked finds its binary between these addresses.
    uint32_t image_start;
    uint32_t image_end;
    // A test's code and stack go between these addresses, in RAM that programs seldom switch.
    uint32_t test_start;
    uint32_t test_end;
} MachineModel;

extern const MachineModel MACHINE_MODELS[MACHINE_COUNT];

// Finds a machine by its name in any case.
bool machine_named(const char *name, MachineKind *kind);

// Returns the names as a list for a message.
const char *machine_names(void);

// Returns where in the pages a program that is not banked has an address, or MACHINE_FIRMWARE if
// that is outside them.
int32_t machine_home_of(const MachineModel *model, uint16_t address);

static inline IsaCpu machine_cpu(MachineKind kind) {
    if (kind == MACHINE_NEXT) {
        return CPU_Z80N;
    }
    return kind == MACHINE_Z180 ? CPU_Z180 : CPU_Z80;
}

static inline bool machine_is_paged(MachineKind kind) {
    return MACHINE_MODELS[kind].memory != MEMORY_FLAT;
}

static inline bool machine_is_msx(MachineKind kind) {
    return kind == MACHINE_MSX_ASCII8 || kind == MACHINE_MSX_ASCII16 || kind == MACHINE_MSX_KONAMI;
}

static inline uint32_t machine_paged_size(const MachineModel *model) {
    return model->page_size * model->page_count;
}

#endif
