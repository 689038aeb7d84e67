// Amstrad CPC tapes (.cdt), which are TZX files with the timing and the records of the CPC's
// firmware. A tape can be added to by appending.
#ifndef OUTPUT_FORMAT_CPC_CDT_H
#define OUTPUT_FORMAT_CPC_CDT_H

#include "base/buffer.h"

enum { CDT_SYNC_HEADER = 0x2C, CDT_SYNC_DATA = 0x16 };

typedef enum { CDT_BASIC = 0, CDT_BINARY = 2 } CdtType;

typedef struct CdtFile {
    const char *name; // This is cut to 16 characters.
    CdtType type;
    const uint8_t *bytes;
    uint16_t size;
    uint16_t address;
    uint16_t entry;
} CdtFile;

void cdt_start(Buffer *out);

// Adds a file as the firmware writes it, with a header before each 2 KB.
void cdt_add_file(Buffer *out, const CdtFile *file);

// These add one record without a header, as the firmware's CAS WRITE or the Spectrum's ROM would.
void cdt_add_record(Buffer *out, uint8_t sync, const uint8_t *bytes, size_t size);
const char *cdt_add_spectrum_block(Buffer *out, uint8_t flag, const uint8_t *bytes, size_t size);

#endif
