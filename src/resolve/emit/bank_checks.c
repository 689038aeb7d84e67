#include "resolve/emit/bank_checks.h"

#include "base/limits.h"

enum { SMALL_MSX_PAGE = 8 * KILOBYTE };

// A format does not tell which mapper an MSX cartridge has, but the size of its banks does.
static uint32_t page_size_for(const Placement *placement, const Region *region) {
    const bool is_open =
        machine_is_msx(placement->machine) && !placement->program->machine_span.line;
    return is_open && region->size <= SMALL_MSX_PAGE ? SMALL_MSX_PAGE
                                                     : MACHINE_MODELS[placement->machine].page_size;
}

// Returns false after a warning.
static bool check_number(const Placement *placement, const Extent *extent,
                         Diagnostics *diagnostics) {
    const Region *region = extent->region;
    const uint32_t size = page_size_for(placement, region);
    const uint32_t start = region->file_offset + region_bank_position(region, extent->bank);
    if (start == (uint32_t)extent->bank * size + region->address % size) {
        return true;
    }
    const char *place = "";
    if (start % size != region->address % size) {
        place = arena_printf(diagnostics->arena, "%04Xh bytes into ", (unsigned)(start % size));
    }
    Diagnostic *warning = report_warning(
        diagnostics, WARNING_BANK, region->span,
        "bank %d of region '%s' lands %s%spage %u of the ROM, so the mapper will not show it at "
        "%04Xh when given bank()",
        extent->bank, region->name, *place ? "" : "in ", place, (unsigned)(start / size),
        (unsigned)region->address);
    report_note(diagnostics, warning, NOWHERE,
                "banks are numbered through all regions; make every bank up to this one a page of "
                "%04Xh bytes, with a region of its own for each fixed page",
                (unsigned)size);
    return false;
}

// Later regions are out of step for the same reason, so one warning is enough.
static void check_numbers(const Placement *placement, Diagnostics *diagnostics) {
    for (size_t i = 0; i < placement->program->extents.count; i++) {
        const Extent *extent = &placement->program->extents.items[i];
        if (extent->region && placement->is_switched[extent->region->index] &&
            !check_number(placement, extent, diagnostics)) {
            return;
        }
    }
}

// This is who has a byte of the machine's memory, and at which address.
typedef struct Owner {
    const Extent *extent;
    uint32_t offset;
} Owner;

static int64_t position_of(const Placement *placement, Owner byte) {
    const Extent *extent = byte.extent;
    const uint32_t address = extent->load + byte.offset;
    if (placement_is_paged_in(placement, extent->region)) {
        const uint32_t unit = placement_bank_unit(placement, extent->region);
        return (int64_t)extent->bank * unit + address % unit;
    }
    return address < ADDRESS_SPACE
               ? machine_home_of(&MACHINE_MODELS[placement->machine], (uint16_t)address)
               : POSITION_NONE;
}

// Overlaps within one region are found without a machine, and those of two stored extents when the
// pages are laid out.
static bool is_hidden_overlap(const Placement *placement, const Extent *one, const Extent *other) {
    return one->region != other->region && (one->reserved || other->reserved) &&
           (placement_is_paged_in(placement, one->region) ||
            placement_is_paged_in(placement, other->region));
}

static void report_overlap(const Placement *placement, Owner earlier, Owner later,
                           Diagnostics *diagnostics) {
    const MachineModel *model = &MACHINE_MODELS[placement->machine];
    Diagnostic *warning = report_warning(
        diagnostics, WARNING_OVERLAP,
        span_of_line(extent_statement_at(later.extent, later.offset)->line),
        "this, at %04Xh, is the same memory as %04Xh: both are in page %u of the machine %s",
        (unsigned)(later.extent->load + later.offset),
        (unsigned)(earlier.extent->load + earlier.offset),
        (unsigned)(position_of(placement, later) / model->page_size), model->name);
    report_note(diagnostics, warning,
                span_of_line(extent_statement_at(earlier.extent, earlier.offset)->line),
                "the earlier %s", earlier.extent->reserved ? "space" : "bytes");
}

static void check_shared_pages(Arena *arena, const Placement *placement, Diagnostics *diagnostics) {
    const Program *program = placement->program;
    const uint32_t size = machine_paged_size(&MACHINE_MODELS[placement->machine]);
    Owner *owners = ARENA_ARRAY(arena, Owner, size);
    for (size_t i = 0; i < program->extents.count; i++) {
        const Extent *extent = &program->extents.items[i];
        // Space that is reserved from address 0 usually gives names to the offsets in a record.
        const bool is_record = !extent->region && extent->load == 0;
        if (is_record || (extent->region && extent->region->kind == REGION_PAGES)) {
            continue;
        }
        for (Owner byte = {extent, 0}; byte.offset < extent->size; byte.offset++) {
            const int64_t position = position_of(placement, byte);
            if (position < 0 || position >= size) {
                continue;
            }
            const Owner owner = owners[position];
            if (owner.extent && is_hidden_overlap(placement, owner.extent, extent)) {
                report_overlap(placement, owner, byte, diagnostics);
                break;
            }
            owners[position] = byte;
        }
    }
}

void bank_checks_run(Arena *arena, const Program *program, MachineKind machine,
                     Diagnostics *diagnostics) {
    if (!program->has_banked_region || diagnostics->errors) {
        return;
    }
    const Placement placement = placement_start(arena, program, machine);
    const MemoryKind memory = MACHINE_MODELS[machine].memory;
    if (memory == MEMORY_RAM) {
        check_shared_pages(arena, &placement, diagnostics);
    } else if (memory == MEMORY_IMAGE && machine != MACHINE_Z180) { // An MMU takes no page numbers.
        check_numbers(&placement, diagnostics);
    }
}
