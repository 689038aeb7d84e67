// Gives every section an address and a bank, after pass 1.
//
// A dialect with rules of its own sets `resolver->sections.place`. That function runs first, and
// places any of Program.sections with the functions below. What it leaves open is placed thus:
// - In a region, sections with an address go first. The others follow in order of first mention,
//   each at the lowest address of the first bank where it fits.
// - Outside the regions, a section without an address follows all that has been placed there.
#ifndef RESOLVE_LINK_SECTIONS_H
#define RESOLVE_LINK_SECTIONS_H

#include "resolve/layout/sections.h"

void link_sections(Resolver *resolver);

// Sets `section->size`, if that can be known yet. Returns false if it depends on the address of a
// section that is still open, or on a value that is in error.
bool link_measure(Resolver *resolver, Section *section);

// Gives the address of a section that has `is_fixed`. Returns false after an error.
bool link_fixed_address(Resolver *resolver, Section *section, uint32_t *address);

// Puts a section at an address, whatever else is there, and sets its size, which may depend on that
// address. A section of a region must have its `bank` by now. `load` may be changed afterwards.
void link_place_at(Resolver *resolver, Section *section, uint32_t address);

static inline uint32_t link_align(uint32_t address, uint32_t alignment) {
    return (address + alignment - 1) & ~(alignment - 1);
}

#endif
