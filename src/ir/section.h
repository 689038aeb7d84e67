// One model of memory: every byte and label belongs to a section, and may lie in a bank.
//
// A Region is a row of banks of one size. `.region` declares one, and a DEVICE brings one whose
// banks are its pages. A bank is known by its region and its number. What lies in no region is in
// the plain 64 KB, and has NO_BANK.
//
// A Section is code or data that is placed as a whole. The source may leave it and come back. Its
// address can be left open in pass 1, and its labels then count from an anchor until it is placed
// (resolve/link/sections.h). Section 0 is the nameless one that a source starts in: it has no
// bounds, ORG moves about in it freely, and its bytes go to whichever page a DEVICE has mapped.
//
// After linking, Program.extents says where every byte went, and all later steps read that.
// Statement.bank and symbol_bank give the bank of a statement and of a label, and
// resolve/emit/image.h gives the bytes of a bank.
#ifndef IR_SECTION_H
#define IR_SECTION_H

#include "ir/expr.h"

enum { NO_BANK = -1, NO_OUTPUT = -1 };

// A DEVICE gives this page to a value that is no address.
enum { PAGE_OUTSIDE_MEMORY = 0x7F80 };

typedef enum {
    REGION_STORED, // The binary is the banks of these regions, each filled to its size.
    REGION_RAM,    // It gives addresses, and takes no bytes.
    REGION_PAGES,  // It is the memory of a DEVICE, whose pages can be mapped into any slot.
} RegionKind;

typedef struct Region {
    const char *name;
    Span span;
    RegionKind kind;
    uint32_t index;   // This is its place in Program.regions.
    uint32_t address; // Each bank is seen here, unless a section or a DEVICE says otherwise.
    uint32_t size;    // This is the size of one bank.
    uint32_t bank_count;
    // Banks are numbered on through the stored regions. In any other region they start from 0.
    int32_t first_bank;
    uint32_t file_offset; // The first bank of a stored region starts here in the binary.
} Region;

typedef enum {
    SECTION_OPEN,   // It waits to be placed.
    SECTION_PLACED, // It has its address, bank and size.
    SECTION_FAILED, // Its error has been reported.
} SectionState;

typedef struct Section {
    const Name *name; // This may be NULL.
    Span span;        // It is first mentioned here.
    uint32_t index;   // This is its place in Program.sections.

    // Whoever adds the section may set these before it is entered.
    const Region *region; // This may be NULL.
    uint32_t window;      // The section sees its bank at this address.
    int32_t bank;         // NO_BANK leaves the choice to the linker, which then sets this.
    uint32_t alignment;   // This is a power of two. An ALIGN inside the section may raise it.
    bool only_reserves;   // It gives addresses to variables, and has no bytes.
    bool is_packed;       // It follows another with no gap, so ALIGN pads from its final address.
    bool overlays;        // Other sections are meant to have the same addresses.
    bool is_module_data;  // It is a module's DSEG or COMMON, which goes before the module's code.
    bool is_code;         // DS in it counts as among code, even if it has nothing else.

    bool is_fixed; // The source has given the address.
    Value start;

    // Linking sets the rest.
    SectionState state;
    int32_t output; // Unless this is 0, its bytes go to this one of Program.outputs.
    uint32_t address;
    uint32_t load; // It is stored here, which is `address` unless its placer says otherwise.
    uint32_t size; // This reaches from its start to the highest address that it takes.
} Section;

// The bytes of an extent follow one another in the source, in one bank and in an output file.
typedef struct Extent {
    const struct Statement *first;
    uint32_t skip; // This many bytes of `first` lie in earlier extents, as it crosses a page's end.
    uint32_t load;
    uint32_t size;
    uint32_t file_offset; // This applies to a binary that is not laid out by address.
    int32_t output;       // This is an index into Program.outputs, or NO_OUTPUT.
    bool reserved;        // The extent takes addresses, but has no bytes.
    bool is_gap;          // Its bytes only fill a gap, and give way to any others.
    const Section *section;
    const Region *region; // This is NULL in the plain 64 KB.
    int32_t bank;
    uint32_t bank_offset; // In the plain 64 KB, this is `load`.
} Extent;

// RAM that has one bank is just a part of the plain 64 KB. `region` may be NULL.
static inline bool region_is_of_banks(const Region *region) {
    return region && (region->kind != REGION_RAM || region->bank_count > 1);
}

// Returns NO_BANK for a section that lies in no bank, or has none yet.
static inline int32_t section_bank(const Section *section) {
    return region_is_of_banks(section->region) ? section->bank : NO_BANK;
}

static inline bool region_has_bank(const Region *region, int32_t bank) {
    return bank >= region->first_bank && bank - region->first_bank < (int32_t)region->bank_count;
}

// Returns where a bank starts, if the banks of its region are laid end to end.
static inline uint32_t region_bank_position(const Region *region, int32_t bank) {
    return (uint32_t)(bank - region->first_bank) * region->size;
}

#endif
