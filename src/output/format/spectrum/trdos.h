// TR-DOS disk images (.trd), as the Spectrum's Beta Disk interface reads them.
#ifndef OUTPUT_FORMAT_SPECTRUM_TRDOS_H
#define OUTPUT_FORMAT_SPECTRUM_TRDOS_H

#include "base/buffer.h"

enum { TRDOS_NONE = -1 };

typedef enum {
    TRDOS_ADD,     // The file goes beside any of the same name.
    TRDOS_REPLACE, // It replaces those of the same name.
    TRDOS_EXTEND,  // It becomes further sectors of the last of that name.
} TrdosMode;

typedef struct TrdosFile {
    TrdosMode mode;
    const char *name; // This has up to eight characters, a dot and a type, as in "boot.B".
    const uint8_t *bytes;
    uint32_t size;
    uint16_t address;
    // These two are only for BASIC, whose type is B, and are otherwise TRDOS_NONE.
    int32_t autorun_line;
    int32_t size_without_variables;
} TrdosFile;

// Adds an empty disk of 80 tracks and two sides. `label` may be NULL.
void trdos_format(Buffer *disk, const char *label);

// Returns NULL, or why the file cannot go on the disk, which is then of no further use.
const char *trdos_add_file(Buffer *disk, const TrdosFile *file);

// Adds a Hobeta file, which is one file apart from its disk. `file` has `stored` bytes, since its
// last sector is saved whole.
const char *trdos_add_hobeta(Buffer *out, const TrdosFile *file, size_t stored);

#endif
