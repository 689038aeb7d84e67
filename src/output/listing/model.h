// What both listings say about a program as a whole, gathered in one walk over its rows.
#ifndef OUTPUT_LISTING_MODEL_H
#define OUTPUT_LISTING_MODEL_H

#include "diag/diagnostics.h"
#include "output/listing/memory.h"
#include "output/listing/symbols.h"
#include "output/profile.h"

// How much code there is, and what the tests did with it.
typedef struct Coverage {
    uint32_t instructions;
    uint32_t reached; // This many of them ran.
    uint64_t spent;   // They took this many T-states.
} Coverage;

// What follows a label that is not local, up to the next such label or a jump in the addresses.
typedef struct Routine {
    const Symbol *label;
    uint32_t address;
    uint32_t size;
    int page;
    bool reserved;    // It only reserves space, and has no bytes.
    uint64_t entries; // Its first instruction ran this often.
    Coverage coverage;
} Routine;

// The largest number in each column of the source.
typedef struct Maxima {
    uint32_t line;
    uint32_t address;
    uint32_t load;    // This is 0 when nothing is stored away from where it runs.
    uint32_t elapsed; // This is measured at branches, which show two totals.
    uint64_t executions;
    uint64_t spent;
} Maxima;

typedef struct Listing {
    Arena *arena;
    const Program *program;
    const Diagnostics *diagnostics;
    const Profile *profile; // This is NULL when no tests were run.
    bool paged;             // The program has banks, so an address alone is ambiguous.
    bool phased;            // Something is stored away from where it runs.
    Maxima maxima;
    size_t text_size; // All lines together have this many characters.
    size_t row_count; // Rows are counted before long data is wrapped.
    size_t data_size; // All DB and DW together have this many bytes.
    Coverage coverage;
    VECTOR(Routine) routines; // These are in source order.
    MemoryMap memory;
    SymbolIndex symbols;
} Listing;

Listing listing_gather(Arena *arena, const Program *program, const Diagnostics *diagnostics,
                       const Profile *profile);

// What the tests did with the instruction of one row.
typedef struct RowProfile {
    bool measured; // Only the program's own instructions are measured, and only by tests.
    uint64_t executions;
    uint64_t spent;
} RowProfile;

RowProfile listing_row_profile(const Listing *listing, const Row *row);

// Returns what the source calls its banks.
static inline const char *listing_bank_word(const Listing *listing) {
    return listing->program->has_banked_region ? "bank" : "page";
}

// Returns "code", "data" or "space".
const char *listing_routine_kind(const Routine *routine);

#endif
