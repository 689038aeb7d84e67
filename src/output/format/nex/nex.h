// The Spectrum Next's .nex files, versions 1.2 and 1.3: a header; perhaps a palette, a loading
// screen and code for the copper; and then the banks of 16 KB that the header lists, in the order
// 5, 2, 0, 1, 3, 4, 6 and so on.
#ifndef OUTPUT_FORMAT_NEX_NEX_H
#define OUTPUT_FORMAT_NEX_NEX_H

#include "base/buffer.h"
#include "ir/program.h"

// These are offsets in the header.
enum {
    NEX_MINOR_VERSION = 7,
    NEX_NEEDS_2MB = 8,
    NEX_BANKS_STORED = 9,
    NEX_SCREENS = 10,
    NEX_BORDER = 11,
    NEX_SP = 12,
    NEX_PC = 14,
    NEX_BANK_FLAGS = 18,
    NEX_BAR = 130,
    NEX_BAR_COLOUR = 131,
    NEX_BANK_DELAY = 132,
    NEX_START_DELAY = 133,
    NEX_KEEPS_REGISTERS = 134,
    NEX_CORE = 135,
    NEX_HIRES_COLOUR = 138,
    NEX_ENTRY_BANK = 139,
    NEX_FILE_HANDLE = 140,
    // Version 1.3 has added the rest.
    NEX_KEEPS_BUS = 142,
    NEX_HAS_CHECKSUM = 143,
    NEX_BANKS_OFFSET = 144,
    NEX_COMMAND_LINE = 148,
    NEX_COMMAND_LINE_SIZE = 150,
    NEX_NEW_SCREEN = 152,
    NEX_HAS_COPPER = 153,
    NEX_TILE_REGISTERS = 154,
    NEX_BAR_ROW = 158,
    NEX_CHECKSUM = 508,
    NEX_HEADER_SIZE = 512,
};

enum { NEX_BANK_COUNT = 112, NEX_FIRST_2MB_BANK = 48 };

// Starts a file in an empty buffer.
void nex_add_header(Buffer *out, uint16_t entry, uint16_t sp, uint8_t entry_bank);

// Adds one bank of the machine's `memory`, and lists it in the header.
void nex_add_bank(Buffer *out, const uint8_t *memory, unsigned bank);

// These convert between a bank and its place in the order of the file.
unsigned nex_bank_at(unsigned place);
unsigned nex_place_of(unsigned bank);

// Builds a file from the SAVENEX directives for it, the first of which is an OPEN. Returns NULL, or
// what is wrong with `*culprit`.
const char *nex_add_saves(Buffer *out, const Save *const *saves, size_t count,
                          const Program *program, const Save **culprit);

#endif
