// A .nex file that SAVENEX is making, and the operands of the step in hand.
#ifndef OUTPUT_FORMAT_NEX_FILE_H
#define OUTPUT_FORMAT_NEX_FILE_H

#include "output/format/nex/nex.h"

enum { NEX_PAGE_SIZE = 0x2000 };

typedef struct NexFile {
    Buffer *out;
    const Save *save; // This step is being taken.
    const char *problem;
    uint32_t version;    // This is 2 for 1.2 or 3 for 1.3, or 0 while either would do.
    unsigned next_place; // The banks before this place in the order can no longer be added.
    bool has_chosen_palette;
    const uint8_t *palette; // This may be NULL even so.
    const uint8_t *copper;  // This waits to go before the banks, unless it is NULL.
    size_t banks_offset;    // This is 0 until all that goes before the banks is there.
    uint8_t bar_row;
} NexFile;

static inline uint8_t *nex_header(const NexFile *file) {
    return (uint8_t *)file->out->data;
}

static inline size_t nex_operand_count(const NexFile *file) {
    return file->save->arguments->count;
}

// An operand that is out of range sets the file's problem, and counts as 0.
uint32_t nex_operand(NexFile *file, size_t index, uint32_t most, uint32_t otherwise);

// Puts an operand into the header, or 0 if it is not given.
void nex_set_byte(NexFile *file, size_t offset, size_t index, uint8_t most);

// Takes two operands, a page and an offset from its start.
const uint8_t *nex_memory_at(NexFile *file, size_t index, uint32_t size);

void nex_require_version_1_3(NexFile *file);

#endif
