#include "ir/machine.h"

#include <strings.h>

enum { ROM = MACHINE_FIRMWARE };

// clang-format off
const MachineModel MACHINE_MODELS[MACHINE_COUNT] = {
    //                                                  pages        first pages                     image            tests
    [MACHINE_BARE]        = {"bare",        MEMORY_FLAT,  0x10000, 1,  {0},                            0,      0x10000, 0,      0x10000},
    [MACHINE_CPM]         = {"cpm",         MEMORY_FLAT,  0x10000, 1,  {0},                            0,      0x10000, 0x0100, 0xFA00},
    [MACHINE_ZX128]       = {"zx128",       MEMORY_RAM,   0x4000, 8,   {ROM, 5, 2, 0},                 0,      0,       0x5D00, 0xC000},
    [MACHINE_NEXT]        = {"next",        MEMORY_RAM,   0x2000, 224, {ROM, ROM, 10, 11, 4, 5, 0, 1}, 0,      0,       0x5D00, 0xC000},
    [MACHINE_CPC6128]     = {"cpc6128",     MEMORY_RAM,   0x4000, 8,   {0, 1, 2, 3},                   0,      0,       0x8000, 0xB100},
    [MACHINE_SMS]         = {"sms",         MEMORY_IMAGE, 0x4000, 256, {0},                            0,      0xC000,  0xC000, 0xDFF0},
    [MACHINE_MSX_ASCII8]  = {"msx-ascii8",  MEMORY_IMAGE, 0x2000, 256, {0},                            0x4000, 0xC000,  0xC000, 0xF380},
    [MACHINE_MSX_ASCII16] = {"msx-ascii16", MEMORY_IMAGE, 0x4000, 256, {0},                            0x4000, 0xC000,  0xC000, 0xF380},
    [MACHINE_MSX_KONAMI]  = {"msx-konami",  MEMORY_IMAGE, 0x2000, 32,  {0},                            0x4000, 0xC000,  0xC000, 0xF380},
    [MACHINE_RC2014_512]  = {"rc2014-512",  MEMORY_IMAGE, 0x4000, 64,  {0},                            0,      0x8000,  0xC000, 0x10000},
    [MACHINE_Z180]        = {"z180",        MEMORY_IMAGE, 0x1000, 256, {0},                            0,      0x10000, 0,      0x10000},
};
// clang-format on

bool machine_named(const char *name, MachineKind *kind) {
    for (int i = 0; i < MACHINE_COUNT; i++) {
        if (strcasecmp(name, MACHINE_MODELS[i].name) == 0) {
            *kind = (MachineKind)i;
            return true;
        }
    }
    return false;
}

const char *machine_names(void) {
    return "cpm, bare, zx128, next, cpc6128, sms, msx-ascii8, msx-ascii16, msx-konami, rc2014-512 "
           "or z180";
}

int32_t machine_home_of(const MachineModel *model, uint16_t address) {
    if (model->memory != MEMORY_RAM) {
        const bool is_in_image = address >= model->image_start && address < model->image_end;
        return is_in_image ? (int32_t)(address - model->image_start) : MACHINE_FIRMWARE;
    }
    const int32_t page = model->first_pages[address / model->page_size];
    if (page == MACHINE_FIRMWARE) {
        return MACHINE_FIRMWARE;
    }
    return (int32_t)((uint32_t)page * model->page_size + address % model->page_size);
}
