// Says where the bytes of a program lie in the pages of a machine, for its tests and for the
// formats that hold pages. A *position* counts from the start of the machine's page 0.
//
// A page of a DEVICE is the machine's page of that number. A cartridge holds the binary. A machine
// that loads into RAM has bank N in its page N, if the bank must be switched in: that is, if its
// region has several banks or shares addresses with another. All else lies where the machine has
// its address when it starts.
#ifndef RESOLVE_EMIT_PLACEMENT_H
#define RESOLVE_EMIT_PLACEMENT_H

#include "diag/diagnostics.h"
#include "ir/image.h"
#include "ir/program.h"

enum {
    POSITION_BY_ADDRESS = -1,
    POSITION_NONE = -2, // The machine has no such page, or cannot show it at that address.
};

typedef struct Placement {
    const Program *program;
    MachineKind machine;
    const bool *is_switched; // This has an item for each region.
    bool has_switched_region;
    uint32_t lowest_load;
} Placement;

// Returns the machine that `.machine` names, or else that of the first DEVICE.
MachineKind placement_machine(const Program *program);

Placement placement_start(Arena *arena, const Program *program, MachineKind machine);

// On a machine that loads into RAM, bank N of a region that is paged in is the Nth unit of memory.
// Besides the switched regions, that applies to RAM of several banks. `region` may be NULL.
bool placement_is_paged_in(const Placement *placement, const Region *region);
uint32_t placement_bank_unit(const Placement *placement, const Region *region);

// These return a position, or one of the two constants above.
int32_t placement_of_extent(const Placement *placement, const Extent *extent);
int32_t placement_of_label(const Placement *placement, const Symbol *label);

// Returns whether an output has bytes in a bank that the machine does not start with.
bool placement_needs_paging(const Placement *placement, size_t output);

// Returns an extent of the output that a format without pages cannot load at its address, or NULL.
const Extent *placement_find_clash(Arena *arena, const Placement *placement, size_t output);

// Reports an extent that the machine has no place for.
void placement_report(const Placement *placement, const Extent *extent, Diagnostics *diagnostics);

// Lays an output out in the machine's pages. Returns NULL after an error.
const PagedImage *placement_image(Arena *arena, const Placement *placement, size_t output,
                                  Diagnostics *diagnostics);

#endif
