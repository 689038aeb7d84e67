#include "output/format/format.h"

#include "output/format/writers.h"

#include <strings.h>

const Format FORMATS[] = {
    {"bin", {".bin", ".rom", ".com", ".cim"}, binary_write, MACHINE_BARE},
    {"hex", {".hex", ".ihx", ".ihex"}, intel_hex_write, MACHINE_BARE},
    {"srec", {".srec", ".s19", ".s28", ".s37", ".mot"}, srecord_write, MACHINE_BARE},
    {"tap", {".tap"}, spectrum_tap_write, MACHINE_ZX128},
    {"sna", {".sna"}, spectrum_sna_write, MACHINE_ZX128},
    {"cmd", {".cmd"}, trs80_cmd_write, MACHINE_BARE},
    {"bload", {".bload", ".msx"}, msx_bload_write, MACHINE_BARE},
    {"amsdos", {".amsdos", ".ams"}, amsdos_write, MACHINE_BARE},
    {"rel", {".rel"}, NULL, MACHINE_BARE},
    {"nex", {".nex"}, nex_write, MACHINE_NEXT},
    {"msxrom", {".mx1", ".mx2"}, msx_rom_write, MACHINE_MSX_ASCII16},
    {"sms", {".sms"}, sms_rom_write, MACHINE_SMS},
    {"8xp", {".8xp"}, ti_program_write, MACHINE_BARE},
    {NULL, {NULL}, NULL, MACHINE_BARE},
};

const Format *format_by_name(const char *name) {
    for (const Format *format = FORMATS; format->name; format++) {
        if (strcasecmp(format->name, name) == 0) {
            return format;
        }
    }
    return NULL;
}

const Format *format_by_extension(const char *path) {
    const char *extension = writer_split_name(path).extension;
    for (const Format *format = FORMATS; format->name; format++) {
        for (size_t i = 0; i < FORMAT_MAX_EXTENSIONS && format->extensions[i]; i++) {
            if (strcasecmp(format->extensions[i], extension) == 0) {
                return format;
            }
        }
    }
    return NULL;
}
