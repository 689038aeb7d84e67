#include "emu/load/cartridge.h"

#include "host/path.h"

#include <string.h>
#include <strings.h>

enum { SEGA_HEADER = 0x7FF0, PLAIN_MSX_SIZE = 0x8000, OPCODE_STORE_A = 0x32 };

CartridgeKind cartridge_of_path(const char *path) {
    static const struct {
        const char *extension;
        CartridgeKind kind;
    } kinds[] = {{".sms", CARTRIDGE_SEGA},
                 {".gg", CARTRIDGE_SEGA},
                 {".mx1", CARTRIDGE_MSX},
                 {".mx2", CARTRIDGE_MSX},
                 {".rom", CARTRIDGE_UNKNOWN}};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (strcasecmp(path_extension(path), kinds[i].extension) == 0) {
            return kinds[i].kind;
        }
    }
    return CARTRIDGE_NONE;
}

static bool has_text_at(FileContents file, size_t offset, const char *text) {
    const size_t length = strlen(text);
    return file.size >= offset + length && memcmp(file.data + offset, text, length) == 0;
}

static size_t count_stores(FileContents file, uint16_t address) {
    const uint8_t store[] = {OPCODE_STORE_A, (uint8_t)address, (uint8_t)(address >> 8)};
    size_t count = 0;
    for (size_t i = 0; i + sizeof store <= file.size; i++) {
        count += memcmp(file.data + i, store, sizeof store) == 0;
    }
    return count;
}

// No header names an MSX's mapper, so the addresses that the code writes to must tell. Konami's
// starts with 32 KB in order, which also suits a cartridge that has no mapper.
static MachineKind guess_msx_mapper(FileContents file) {
    const size_t konami = count_stores(file, 0x8000) + count_stores(file, 0xA000);
    const size_t ascii8 = count_stores(file, 0x6800) + count_stores(file, 0x7800);
    const size_t ascii = count_stores(file, 0x7000) + count_stores(file, 0x77FF);
    if (konami > ascii8 + ascii || (ascii8 + ascii == 0 && file.size <= PLAIN_MSX_SIZE)) {
        return MACHINE_MSX_KONAMI;
    }
    return ascii8 ? MACHINE_MSX_ASCII8 : MACHINE_MSX_ASCII16;
}

bool cartridge_machine(CartridgeKind kind, FileContents file, MachineKind *machine) {
    const bool is_unknown = kind == CARTRIDGE_UNKNOWN;
    if (kind == CARTRIDGE_SEGA || (is_unknown && has_text_at(file, SEGA_HEADER, "TMR SEGA"))) {
        *machine = MACHINE_SMS;
        return true;
    }
    if (kind == CARTRIDGE_MSX || (is_unknown && has_text_at(file, 0, "AB"))) {
        *machine = guess_msx_mapper(file);
        return true;
    }
    return false;
}
