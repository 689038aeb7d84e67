#include "resolve/link/regions.h"

#include "resolve/emit/placement.h"
#include "resolve/layout/sections.h"
#include "resolve/link/free_space.h"
#include "resolve/link/sections.h"

enum { MOST_NEIGHBOURS_SHOWN = 8 };

typedef struct RegionUse {
    FreeSpace *space;
    // For each offset in a bank, this many banks at the start are known to have that byte taken.
    uint16_t *banks_taken;
    const Section *alias; // This one, of another region, lies in a page that is a bank of this.
} RegionUse;

static RegionUse *use_of(Resolver *resolver, const Region *region) {
    if (!resolver->sections.uses) {
        resolver->sections.uses =
            ARENA_ARRAY(resolver->arena, RegionUse, resolver->program->regions.count);
    }
    RegionUse *use = &resolver->sections.uses[region->index];
    if (!use->space) {
        use->space = free_space_new(resolver->arena, region);
    }
    return use;
}

static const char *name_of(const Resolver *resolver, const Section *section) {
    return section->name ? arena_printf(resolver->arena, "section '%s'", section->name->text)
                         : "this code";
}

static const char *place_of(const Resolver *resolver, const Region *region, int32_t bank) {
    return region->bank_count == 1
               ? arena_printf(resolver->arena, "region '%s'", region->name)
               : arena_printf(resolver->arena, "bank %d of region '%s'", bank, region->name);
}

static const char *plural(uint32_t count) {
    return count == 1 ? "" : "s";
}

static bool is_neighbour(const Section *section, const Section *other) {
    return other != section && other->region == section->region && other->bank == section->bank &&
           other->state == SECTION_PLACED && other->size > 0;
}

// Completes an error with what else is in the section's bank.
static void fail(Resolver *resolver, Section *section, Diagnostic *error) {
    const Program *program = resolver->program;
    const bool is_shown = resolver->sections.misfits++ <= LIMIT_REPORTS;
    size_t count = 0;
    for (size_t i = 1; is_shown && i < program->sections.count; i++) {
        const Section *other = program->sections.items[i];
        if (is_neighbour(section, other) && count++ < MOST_NEIGHBOURS_SHOWN) {
            report_note(resolver->diagnostics, error, other->span,
                        "%s takes %u byte%s there, at %04Xh..%04Xh", name_of(resolver, other),
                        other->size, plural(other->size), other->address,
                        other->address + other->size - 1);
        }
    }
    if (count > MOST_NEIGHBOURS_SHOWN) {
        report_note(resolver->diagnostics, error, NOWHERE, "and %zu more",
                    count - MOST_NEIGHBOURS_SHOWN);
    }
    const Section *alias = use_of(resolver, section->region)->alias;
    if (alias && is_shown) {
        report_note(resolver->diagnostics, error, alias->span,
                    "%s also takes room in the region, as the machine shows one of its pages at "
                    "%04Xh too",
                    name_of(resolver, alias), alias->address);
    }
    sections_abandon(resolver, section);
}

static void report_misfit(Resolver *resolver, Section *section, uint32_t room, const char *where) {
    const uint32_t excess = section->size - room;
    fail(resolver, section,
         report_error(resolver->diagnostics, section->span,
                      "%s is %u byte%s too large for %s: it takes %u, and there is room for %u%s",
                      name_of(resolver, section), excess, plural(excess),
                      place_of(resolver, section->region, section->bank), section->size, room,
                      where));
}

static void report_misfit_at(Resolver *resolver, Section *section, uint32_t room) {
    report_misfit(resolver, section, room,
                  arena_printf(resolver->arena, " at %04Xh", section->address));
}

static uint32_t position_of(const Section *section) {
    return region_bank_position(section->region, section->bank) + section->address -
           section->window;
}

// Returns how many bytes are free from a position on.
static uint32_t room_at(const FreeSpace *space, uint32_t position) {
    const Stretch gap = free_space_find(space, position, 1, 1);
    return gap.end && gap.start <= position ? gap.end - position : 0;
}

static bool starts_in_window(Resolver *resolver, Section *section) {
    const uint32_t end = section->window + section->region->size;
    const bool is_empty_at_end = section->size == 0 && section->address == end;
    if ((section->address >= section->window && section->address < end) || is_empty_at_end) {
        return true;
    }
    (void)report_error(resolver->diagnostics, section->span,
                       "%s is at %04Xh, which is outside region '%s' (%04Xh..%04Xh)",
                       name_of(resolver, section), section->address, section->region->name,
                       section->window, end - 1);
    sections_abandon(resolver, section);
    return false;
}

void regions_occupy(Resolver *resolver, Section *section) {
    if (section->state != SECTION_PLACED || !starts_in_window(resolver, section)) {
        return;
    }
    const uint32_t room = section->window + section->region->size - section->address;
    if (section->size > room) {
        report_misfit_at(resolver, section, room);
        return;
    }
    const uint32_t position = position_of(section);
    free_space_take(use_of(resolver, section->region)->space,
                    (Stretch){position, position + section->size});
}

static void occupy_if_free(Resolver *resolver, Section *section) {
    const uint32_t room = room_at(use_of(resolver, section->region)->space, position_of(section));
    if (section->size > room) {
        report_misfit_at(resolver, section, room);
    } else {
        regions_occupy(resolver, section);
    }
}

// Returns the first bank that has room at the section's address, or else the one that has most.
static int32_t bank_with_room_at(Resolver *resolver, const Section *section) {
    const Region *region = section->region;
    RegionUse *use = use_of(resolver, region);
    if (!use->banks_taken) {
        use->banks_taken = ARENA_ARRAY(resolver->arena, uint16_t, region->size + 1);
    }
    const uint32_t offset = section->address - section->window;
    uint32_t best = 0;
    uint32_t best_room = 0;
    for (uint32_t bank = use->banks_taken[offset];
         bank < region->bank_count && best_room < section->size &&
         resolver_spend(resolver, 1, section->span.line);
         bank++) {
        const uint32_t room = room_at(use->space, bank * region->size + offset);
        if (room > best_room) {
            best = bank;
            best_room = room;
        } else if (best_room == 0) {
            use->banks_taken[offset]++;
        }
    }
    return region->first_bank + (int32_t)best;
}

static void place_fixed(Resolver *resolver, Section *section) {
    uint32_t address = 0;
    if (!link_fixed_address(resolver, section, &address)) {
        return;
    }
    link_place_at(resolver, section, address);
    if (section->state != SECTION_PLACED || !starts_in_window(resolver, section)) {
        return;
    }
    if (section->bank == NO_BANK) {
        section->bank = bank_with_room_at(resolver, section);
    }
    occupy_if_free(resolver, section);
}

// Returns the banks that a section may go to.
static Stretch range_of(const Section *section) {
    const Region *region = section->region;
    if (section->bank == NO_BANK) {
        return (Stretch){0, region->size * region->bank_count};
    }
    const uint32_t start = region_bank_position(region, section->bank);
    return (Stretch){start, start + region->size};
}

// A section whose size depends on its own address gets the largest gap, and is measured there. So
// does one that fits nowhere, to tell by how much.
static void place_freely(Resolver *resolver, Section *section) {
    const Region *region = section->region;
    const FreeSpace *space = use_of(resolver, region)->space;
    const Stretch range = range_of(section);
    const uint32_t most = free_space_largest(space, range, section->alignment);
    const bool is_measured = link_measure(resolver, section);
    uint32_t wanted = most;
    if (is_measured && section->size < most) {
        wanted = section->size ? section->size : 1;
    }
    const uint32_t position =
        wanted ? free_space_find(space, range.start, wanted, section->alignment).start
               : range.start;
    const bool had_choice = section->bank == NO_BANK;
    section->bank = region->first_bank + (int32_t)(position / region->size);
    if (!is_measured || section->size <= most) {
        link_place_at(resolver, section, section->window + position % region->size);
    }
    if (section->state != SECTION_FAILED && section->size > most) {
        report_misfit(resolver, section, most, had_choice ? "; no other bank has more" : "");
    }
    regions_occupy(resolver, section);
}

void regions_place(Resolver *resolver, Section *section) {
    if (section->is_fixed) {
        place_fixed(resolver, section);
    } else {
        place_freely(resolver, section);
    }
}

// Takes from a region that is paged in what a section has of the same pages at other addresses.
static void occupy_alias(Resolver *resolver, const Placement *placement, const Region *region,
                         const Section *section) {
    const MachineModel *model = &MACHINE_MODELS[placement->machine];
    const uint32_t unit = placement_bank_unit(placement, region);
    const uint32_t window = region->address % unit;
    const uint32_t end = section->address + section->size;
    for (uint32_t address = section->address, next = 0; address < end && address < ADDRESS_SPACE;
         address = next) {
        next = link_align(address + 1, model->page_size);
        const int32_t home = machine_home_of(model, (uint16_t)address);
        const int32_t bank = home / (int32_t)unit;
        if (home == MACHINE_FIRMWARE || !region_has_bank(region, bank)) {
            continue;
        }
        Stretch part = {(uint32_t)home % unit, 0};
        part.end = part.start + (next < end ? next : end) - address;
        part.start = part.start > window ? part.start : window;
        part.end = part.end < window + region->size ? part.end : window + region->size;
        if (part.start < part.end) {
            const uint32_t base = region_bank_position(region, bank) - window;
            RegionUse *use = use_of(resolver, region);
            free_space_take(use->space, (Stretch){base + part.start, base + part.end});
            use->alias = section;
        }
    }
}

// Places the sections that are always in view, and keeps those that are paged in clear of them.
static void place_unpaged(Resolver *resolver, MachineKind machine) {
    const Program *program = resolver->program;
    const Placement placement = placement_start(resolver->arena, program, machine);
    for (size_t i = 1; i < program->sections.count; i++) {
        Section *section = program->sections.items[i];
        if (!section->region || section->region->kind == REGION_PAGES ||
            placement_is_paged_in(&placement, section->region)) {
            continue;
        }
        if (section->state == SECTION_OPEN) {
            regions_place(resolver, section);
        }
        for (size_t j = 0; j < program->regions.count && section->state == SECTION_PLACED &&
                           resolver_spend(resolver, 1, section->span.line);
             j++) {
            if (placement_is_paged_in(&placement, program->regions.items[j])) {
                occupy_alias(resolver, &placement, program->regions.items[j], section);
            }
        }
    }
}

typedef enum { ROUND_FIXED_IN_BANK, ROUND_FIXED, ROUND_FREE } Round;

static void place_round(Resolver *resolver, Round round) {
    const Program *program = resolver->program;
    for (size_t i = 1; i < program->sections.count; i++) {
        Section *section = program->sections.items[i];
        const Round fixed_round = section->bank == NO_BANK ? ROUND_FIXED : ROUND_FIXED_IN_BANK;
        const Round its_round = section->is_fixed ? fixed_round : ROUND_FREE;
        if (section->region && section->state == SECTION_OPEN && its_round == round) {
            regions_place(resolver, section);
        }
    }
}

// A section that has both its address and its bank has no choice, so it goes before the rest.
void regions_place_all(Resolver *resolver) {
    const MachineKind machine = placement_machine(resolver->program);
    place_round(resolver, ROUND_FIXED_IN_BANK);
    if (MACHINE_MODELS[machine].memory == MEMORY_RAM && resolver->program->has_banked_region) {
        place_unpaged(resolver, machine);
    }
    place_round(resolver, ROUND_FIXED);
    place_round(resolver, ROUND_FREE);
}
