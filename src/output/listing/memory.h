// The memory map of a listing: where the bytes are stored, and what is left free.
#ifndef OUTPUT_LISTING_MEMORY_H
#define OUTPUT_LISTING_MEMORY_H

#include "output/listing/rows.h"

typedef enum { USE_FREE, USE_RESERVED, USE_DATA, USE_CODE } MemoryUse;

// Consecutive bytes, by load address.
typedef struct Range {
    uint32_t load;
    uint32_t size;
    uint32_t address; // The bytes run at this address.
    MemoryUse use;    // A mixture of code and data counts as code.
    int32_t output;
    uint32_t part;
    const Region *region; // This is NULL in the plain 64 KB.
    int bank;
    uint32_t window; // The bank is seen at this address.
    const Section *section;
    const Line *line;      // The range starts at this line, which is NULL if it is free.
    const Symbol *routine; // This is set for a block that is part of a routine.
} Range;

typedef VECTOR(Range) RangeList;

// A memory of its own: a bank of a region, or the address space as one output file sees it. A file
// that keeps source order, such as a cartridge, starts a new part wherever it reuses addresses.
typedef struct Area {
    int32_t output;
    uint32_t part;
    const Region *region;
    int bank;
    uint32_t start;
    uint32_t size;
    uint32_t used; // Bytes that overlap count once.
    uint32_t reserved;
    uint32_t free;
    // There is a block for each routine and each stretch outside any, in address order.
    const Range *blocks;
    size_t block_count;
    RangeList ranges; // These are the joined blocks and the free gaps, in address order.
} Area;

// Start one as `MemoryMap map = {.arena = arena, .paged = paged};`.
typedef struct MemoryMap {
    Arena *arena;
    bool paged;        // The pages of a DEVICE are shown apart.
    Range part_so_far; // This reaches from the lowest to the highest byte of the current part.
    RangeList blocks;
    VECTOR(Area) banks; // memory_map_finish lists the banks that are declared or hold something.
} MemoryMap;

// Adds the statement of the reader's current row.
void memory_map_add(MemoryMap *map, const RowReader *reader, const Symbol *routine);
void memory_map_finish(MemoryMap *map, const Program *program);

// Returns a heading such as "page 3", or NULL for a program's only bank. It may hold any character.
const char *memory_bank_title(const MemoryMap *map, const Program *program, const Area *bank);

// Adds text such as "19 bytes used, 2 reserved, 65515 free".
void memory_bank_add_totals(Buffer *out, const Area *bank);

// Returns "free", "reserved" or "used".
const char *memory_range_state(const Range *range);

#endif
