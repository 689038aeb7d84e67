// Regions and sections in pass 1. ir/section.h has the model, and resolve/link/sections.h places
// the sections afterwards. A directive that opens or reopens a section does this:
//
//     Section *section = sections_find(resolver, name);
//     if (!section) {
//         section = sections_add(resolver, name, span, region);
//         sections_fix(resolver, section, address); // Only if the source gives one.
//     }
//     sections_enter(resolver, line, section);
//
// Inside a section, layout_origin takes an address like any other. For an ORG that counts from the
// start of the section, add sections_start to it.
#ifndef RESOLVE_LAYOUT_SECTIONS_H
#define RESOLVE_LAYOUT_SECTIONS_H

#include "resolve/resolver.h"

// Adds a region that has its name, span, kind, address, size and bank count. Returns NULL, after an
// error, if it passes a limit.
Region *sections_add_region(Resolver *resolver, Region region);

// Returns the stored region that has this bank, or NULL.
const Region *sections_region_of_bank(const Resolver *resolver, int32_t bank);

// Adds a section whose address is open. `name` and `region` may be NULL.
Section *sections_add(Resolver *resolver, const Name *name, Span span, const Region *region);

// Returns the last section that was added with this name, or NULL.
Section *sections_find(const Resolver *resolver, const Name *name);

// Gives a section its address, before it is first entered. The bound value may refer forward.
void sections_fix(Resolver *resolver, Section *section, Expr *address);

// Goes on where the section was left, with any PHASE that it had. Section 0 can be entered too.
void sections_enter(Resolver *resolver, const Line *line, Section *section);

// Gives up on a section after an error. What depends on its address then stays quiet.
void sections_abandon(Resolver *resolver, Section *section);

// These return bound expressions, which may be used at any time.
Expr sections_start(const Section *section);
Expr sections_size(Resolver *resolver, const Section *section);

// Notes how far the current section has got. It is called before `$` jumps, and after the last
// line.
void sections_note_end(Resolver *resolver, const Line *line);

// Returns the copy of a name that all modules share.
static inline const Name *sections_key(Resolver *resolver, const Name *name) {
    return names_intern(&resolver->sections.keys, name->text, name->length);
}

static inline Section *sections_plain(const Resolver *resolver) {
    return resolver->program->sections.items[0];
}

static inline SectionProgress *sections_progress(const Resolver *resolver, const Section *section) {
    return &resolver->sections.progress.items[section->index];
}

#endif
