// What both listings say about a program as a whole, gathered in one walk over its rows.
#ifndef OUTPUT_LISTING_MODEL_H
#define OUTPUT_LISTING_MODEL_H

#include "diag/diagnostics.h"
#include "output/listing/memory.h"
#include "output/listing/symbols.h"
#include "output/profile.h"

// How much code there is, and what the tests did with it.
typedef struct Tally {
    uint32_t instructions;
    uint32_t reached; // instructions that ran
    uint64_t spent;   // T-states
} Tally;

// What follows a label that is not local, up to the next such label or a jump in the addresses.
typedef struct Routine {
    const Symbol *label;
    uint32_t address;
    uint32_t size;
    int page;
    bool reserved;    // it has no bytes
    uint64_t entries; // how often its first instruction ran
    Tally tally;
} Routine;

// The largest number in each column of the source.
typedef struct Maxima {
    uint32_t line;
    uint32_t address;
    uint32_t load;    // 0 when nothing is stored away from where it runs
    uint32_t elapsed; // at a branch, which shows two totals
    uint64_t executions;
    uint64_t spent;
} Maxima;

typedef struct Listing {
    Arena *arena;
    const Program *program;
    const Diagnostics *diagnostics;
    const Profile *profile;   // or NULL
    const Statement **loaded; // with a profile, the instruction that it counts at each address
    bool paged;               // the source maps pages, so an address alone is ambiguous
    bool phased;              // something is stored away from where it runs
    Maxima maxima;
    size_t text_size; // of all lines
    size_t row_count; // before long data is wrapped
    size_t data_size; // of all DB and DW
    Tally tally;
    VECTOR(Routine) routines; // in source order
    MemoryMap memory;
    SymbolIndex symbols;
} Listing;

Listing listing_gather(Arena *arena, const Program *program, const Diagnostics *diagnostics,
                       const Profile *profile);

// What the tests did with the instruction of one row.
typedef struct Heat {
    bool measured; // false without tests, and for all but the program's own instructions
    uint64_t executions;
    uint64_t spent;
} Heat;

Heat listing_heat(const Listing *listing, const Row *row);

// "code", "data" or "space".
const char *listing_routine_kind(const Routine *routine);

#endif
