#include "output/format/format.h"

#include "output/format/writers.h"

#include <strings.h>

const Format FORMATS[] = {
    {"bin", {".bin", ".rom", ".com", ".cim"}, binary_write},
    {"hex", {".hex", ".ihx", ".ihex"}, intel_hex_write},
    {"srec", {".srec", ".s19", ".s28", ".s37", ".mot"}, srecord_write},
    {"tap", {".tap"}, spectrum_tap_write},
    {"sna", {".sna"}, spectrum_sna_write},
    {"cmd", {".cmd"}, trs80_cmd_write},
    {"bload", {".bload", ".msx"}, msx_bload_write},
    {"amsdos", {".amsdos", ".ams"}, amsdos_write},
    {"rel", {".rel"}, NULL},
    {NULL, {NULL}, NULL},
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
