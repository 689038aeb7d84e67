// The memory map of a listing: where the bytes are stored, and what is left free.
#ifndef OUTPUT_LISTING_MEMORY_H
#define OUTPUT_LISTING_MEMORY_H

#include "output/listing/rows.h"

typedef enum { USE_FREE, USE_RESERVED, USE_DATA, USE_CODE } MemoryUse;

// Consecutive bytes, by load address.
typedef struct Range {
    uint32_t load;
    uint32_t size;
    uint32_t address; // where it runs
    MemoryUse use;    // of a mixture of code and data, code
    int32_t output;
    uint32_t part;
    int page;
    uint32_t page_size;
    const Line *line;      // where it starts; NULL when free
    const Symbol *routine; // of a block that is part of one
} Range;

typedef VECTOR(Range) RangeList;

// A memory of its own: a page of a device, or the address space as one output file sees it. A file
// that keeps source order, such as a cartridge, starts a new part wherever it reuses addresses.
typedef struct Bank {
    int32_t output;
    uint32_t part;
    int page;
    uint32_t start;
    uint32_t size;
    uint32_t used; // bytes that overlap count once
    uint32_t reserved;
    uint32_t free;
    const Range *blocks; // by address, one for each routine and for each stretch outside any
    size_t block_count;
    RangeList ranges; // by address: the blocks joined, and the free ranges between them
} Bank;

// Start one as `MemoryMap map = {.arena = arena, .paged = paged};`.
typedef struct MemoryMap {
    Arena *arena;
    bool paged;
    Range part_so_far; // from the lowest to the highest byte of the current part
    RangeList blocks;
    VECTOR(Bank) banks; // set by memory_map_finish; only those that hold something
} MemoryMap;

// Adds the statement of the reader's current row.
void memory_map_add(MemoryMap *map, const RowReader *reader, const Symbol *routine);
void memory_map_finish(MemoryMap *map);

// A heading such as "page 3", or NULL for a program's only bank. It may hold any character.
const char *memory_bank_title(const MemoryMap *map, const Program *program, const Bank *bank);

// "19 bytes used, 2 reserved, 65515 free".
void memory_bank_add_totals(Buffer *out, const Bank *bank);

// "free", "reserved" or "used".
const char *memory_range_state(const Range *range);

#endif
