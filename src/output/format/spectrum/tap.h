// Spectrum .tap files: a series of blocks, each a length, a flag, the data and a checksum.
// A tape can be added to by appending. Each function returns NULL, or an error and adds nothing.
#ifndef OUTPUT_FORMAT_SPECTRUM_TAP_H
#define OUTPUT_FORMAT_SPECTRUM_TAP_H

#include "base/buffer.h"
#include "output/format/spectrum/spectrum.h"

typedef enum { TAP_BASIC, TAP_NUMBERS, TAP_CHARS, TAP_CODE } TapType;

enum { TAP_FLAG_HEADER = 0x00, TAP_FLAG_DATA = 0xFF, TAP_NO_PARAMETER = 0x8000 };

// A whole machine's memory is saved from here, above the BASIC loader.
enum { TAP_PROGRAM_START = 0x5E00 };

typedef struct TapHeader {
    TapType type;
    const char *name; // This is cut to ten characters.
    // TAP_BASIC: the line to run, or TAP_NO_PARAMETER. TAP_CODE: the load address.
    // An array: its letter, in either case.
    uint16_t parameter1;
    // TAP_BASIC: the size without the variables. Otherwise usually TAP_NO_PARAMETER.
    uint16_t parameter2;
} TapHeader;

// Adds one block, without a header.
const char *spectrum_tap_add_block(Buffer *out, uint8_t flag, const uint8_t *data, size_t size);

// Adds a header block and a data block, as SAVE does.
const char *spectrum_tap_add_file(Buffer *out, const TapHeader *header, const uint8_t *data,
                                  size_t size);

// Adds a BASIC loader that runs `entry`, the screen unless it is blank, and the memory from 5E00h
// up, less the zeros at either end. The pages of a 128 come with it. `path` gives the files their
// name.
const char *spectrum_tap_add_snapshot(Buffer *out, const char *path, const SpectrumMemory *memory,
                                      uint16_t entry);

#endif
