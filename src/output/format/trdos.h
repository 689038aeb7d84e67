// TR-DOS disk images (.trd), as the Spectrum's Beta Disk interface reads them.
#ifndef OUTPUT_FORMAT_TRDOS_H
#define OUTPUT_FORMAT_TRDOS_H

#include "base/buffer.h"

enum { TRDOS_NONE = -1 };

typedef enum {
    TRDOS_ADD,     // beside any file of the same name
    TRDOS_REPLACE, // in place of those
    TRDOS_EXTEND,  // as further sectors of the last of those
} TrdosMode;

typedef struct TrdosFile {
    TrdosMode mode;
    const char *name; // eight characters, a dot and a type, as in "boot.B"
    const uint8_t *bytes;
    uint32_t size;
    uint16_t address;
    // Only for BASIC, whose type is B; otherwise TRDOS_NONE.
    int32_t autorun_line;
    int32_t size_without_variables;
} TrdosFile;

// Adds an empty disk of 80 tracks and two sides. `label` may be NULL.
void trdos_format(Buffer *disk, const char *label);

// Returns NULL, or why the file cannot go on the disk, which is then of no further use.
const char *trdos_add_file(Buffer *disk, const TrdosFile *file);

#endif
