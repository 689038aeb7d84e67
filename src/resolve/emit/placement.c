#include "resolve/emit/placement.h"

#include "base/limits.h"
#include "ir/spectrum_map.h"
#include "resolve/emit/image.h"

MachineKind placement_machine(const Program *program) {
    if (program->machine_span.line || program->devices.count < 2) {
        return program->machine;
    }
    const Device *device = &program->devices.items[1];
    const bool has_more_than_64k = device->page_size * device->page_count > ADDRESS_SPACE;
    if (strcmp(device->name, "ZXSPECTRUMNEXT") == 0) {
        return MACHINE_NEXT;
    }
    if (device_is_spectrum(device) && has_more_than_64k) {
        return MACHINE_ZX128;
    }
    const bool is_cpc = strncmp(device->name, "AMSTRADCPC", strlen("AMSTRADCPC")) == 0;
    return is_cpc && has_more_than_64k ? MACHINE_CPC6128 : MACHINE_BARE;
}

static bool is_switched(const Program *program, const Region *region) {
    if (region->kind != REGION_STORED) {
        return false;
    }
    bool is_shared = region->bank_count > 1;
    for (size_t i = 0; i < program->regions.count && !is_shared; i++) {
        const Region *other = program->regions.items[i];
        is_shared = other != region && other->kind == REGION_STORED &&
                    other->address < region->address + region->size &&
                    region->address < other->address + other->size;
    }
    return is_shared;
}

Placement placement_start(Arena *arena, const Program *program, MachineKind machine) {
    bool *switched = ARENA_ARRAY(arena, bool, program->regions.count);
    Placement placement = {program, machine, switched, false, UINT32_MAX};
    for (size_t i = 0; i < program->regions.count; i++) {
        switched[i] = is_switched(program, program->regions.items[i]);
        placement.has_switched_region |= switched[i];
    }
    for (size_t i = 0; i < program->extents.count; i++) {
        const Extent *extent = &program->extents.items[i];
        if (!extent->reserved && extent->load < placement.lowest_load) {
            placement.lowest_load = extent->load;
        }
    }
    return placement;
}

// A DEVICE has a page where the machine has its firmware, so that a ROM can be assembled there.
static int64_t place_in_device(const Placement *placement, const Extent *extent) {
    const MachineModel *model = &MACHINE_MODELS[placement->machine];
    const Program *program = placement->program;
    const bool is_firmware = model->memory == MEMORY_RAM &&
                             machine_home_of(model, (uint16_t)extent->load) == MACHINE_FIRMWARE;
    for (size_t i = 0; is_firmware && i < program->devices.count; i++) {
        const Device *device = &program->devices.items[i];
        if (device->region == extent->region &&
            device->first_pages[extent->load / device->page_size] == extent->bank) {
            return POSITION_BY_ADDRESS;
        }
    }
    return (int64_t)extent->bank * extent->region->size + extent->bank_offset;
}

// The Next's programs count in pages of 8 KB or in banks of 16 KB, as the region's size shows.
uint32_t placement_bank_unit(const Placement *placement, const Region *region) {
    const uint32_t last = region->address + region->size - 1;
    const uint32_t unit = MACHINE_MODELS[placement->machine].page_size;
    return region->address / unit == last / unit ? unit : SPECTRUM_PAGE_SIZE;
}

bool placement_is_paged_in(const Placement *placement, const Region *region) {
    return region && (placement->is_switched[region->index] ||
                      (region->kind == REGION_RAM && region->bank_count > 1));
}

static int64_t place_in_ram(const Placement *placement, const Extent *extent) {
    const Region *region = extent->region;
    const uint32_t last = region->address + region->size - 1;
    const uint32_t unit = placement_bank_unit(placement, region);
    const int64_t position = (int64_t)extent->bank * unit + extent->load % unit;
    const bool is_fixed_slot = placement->machine == MACHINE_ZX128 && last < SPECTRUM_TOP_SLOT;
    const int32_t home = machine_home_of(&MACHINE_MODELS[MACHINE_ZX128], (uint16_t)extent->load);
    if (region->address / unit != last / unit || (is_fixed_slot && position != home)) {
        return POSITION_NONE;
    }
    return position;
}

static int64_t place_in_binary(const Placement *placement, const Extent *extent) {
    const MachineModel *model = &MACHINE_MODELS[placement->machine];
    if (extent->region) {
        const bool is_plain = placement->machine == MACHINE_Z180 && !placement->has_switched_region;
        return is_plain ? POSITION_BY_ADDRESS : (int64_t)extent->file_offset;
    }
    if (extent->reserved || placement->lowest_load != model->image_start) {
        return POSITION_BY_ADDRESS;
    }
    const bool is_in_order =
        placement->program->in_source_order && placement->machine != MACHINE_Z180;
    return is_in_order ? extent->file_offset : extent->load - model->image_start;
}

int32_t placement_of_extent(const Placement *placement, const Extent *extent) {
    const MachineModel *model = &MACHINE_MODELS[placement->machine];
    const Region *region = extent->region;
    int64_t position = POSITION_BY_ADDRESS;
    if (model->memory == MEMORY_FLAT || (region && region->kind == REGION_RAM)) {
        return POSITION_BY_ADDRESS;
    }
    if (region && region->kind == REGION_PAGES) {
        position = place_in_device(placement, extent);
    } else if (model->memory == MEMORY_IMAGE) {
        position = place_in_binary(placement, extent);
    } else if (region && placement->is_switched[region->index]) {
        position = place_in_ram(placement, extent);
    }
    const bool fits = position < 0 || position + extent->size <= machine_paged_size(model);
    return fits ? (int32_t)position : POSITION_NONE;
}

int32_t placement_of_label(const Placement *placement, const Symbol *label) {
    const Program *program = placement->program;
    const uint32_t address = (uint16_t)(int64_t)label->value.number;
    Extent extent = {.load = address, .size = 1, .bank = symbol_bank(label)};
    if (extent.bank == NO_BANK) {
        return POSITION_BY_ADDRESS;
    }
    if (label->section && label->section->region) {
        extent.region = label->section->region;
        extent.bank_offset = address - label->section->window;
    } else if (program->devices.count > 1) {
        extent.region = program->devices.items[1].region;
        extent.bank_offset = address % extent.region->size;
    }
    if (!extent.region || extent.bank_offset >= extent.region->size) {
        return POSITION_BY_ADDRESS;
    }
    extent.file_offset = extent.region->file_offset + extent.bank_offset +
                         region_bank_position(extent.region, extent.bank);
    return placement_of_extent(placement, &extent);
}

static bool has_bytes_for(const Extent *extent, size_t output) {
    return !extent->reserved && extent->output == (int32_t)output;
}

bool placement_needs_paging(const Placement *placement, size_t output) {
    const MachineModel *model = &MACHINE_MODELS[placement->machine];
    for (size_t i = 0; i < placement->program->extents.count; i++) {
        const Extent *extent = &placement->program->extents.items[i];
        const int32_t position = placement_of_extent(placement, extent);
        if (has_bytes_for(extent, output) && position != POSITION_BY_ADDRESS &&
            position != machine_home_of(model, (uint16_t)extent->load)) {
            return true;
        }
    }
    return placement->has_switched_region;
}

static bool are_in_other_banks(const Extent *one, const Extent *other) {
    return one->region != other->region || one->bank != other->bank;
}

const Extent *placement_find_clash(Arena *arena, const Placement *placement, size_t output) {
    const Program *program = placement->program;
    if (!program->regions.count) {
        return NULL;
    }
    const Extent **owners = ARENA_ARRAY(arena, const Extent *, ADDRESS_SPACE);
    for (size_t i = 0; i < program->extents.count; i++) {
        const Extent *extent = &program->extents.items[i];
        if (!has_bytes_for(extent, output) || !extent->region) {
            continue;
        }
        if (placement->is_switched[extent->region->index]) {
            return extent;
        }
        for (uint32_t offset = 0; offset < extent->size; offset++) {
            const Extent **owner = &owners[(uint16_t)(extent->load + offset)];
            if (*owner && (*owner)->region == extent->region && (*owner)->bank != extent->bank) {
                return extent;
            }
            *owner = extent;
        }
    }
    return NULL;
}

void placement_report(const Placement *placement, const Extent *extent, Diagnostics *diagnostics) {
    const MachineModel *model = &MACHINE_MODELS[placement->machine];
    const Span span = span_of_line(extent->first->line);
    if (extent->bank == NO_BANK || placement_of_extent(placement, extent) == POSITION_BY_ADDRESS) {
        (void)report_error(diagnostics, span, "these bytes, from %04Xh to %04Xh, are not all in %s",
                           (unsigned)extent->load, (unsigned)(extent->load + extent->size - 1),
                           model->memory == MEMORY_RAM ? "the machine's RAM" : "the cartridge");
        return;
    }
    Diagnostic *error =
        report_error(diagnostics, span, "the machine %s has no place for bank %d at %04Xh",
                     model->name, extent->bank, (unsigned)extent->load);
    report_note(diagnostics, error, NOWHERE, "it has %u pages of %u KB%s",
                (unsigned)model->page_count, (unsigned)model->page_size / KILOBYTE,
                placement->machine == MACHINE_ZX128 ? ", and switches them only at C000h" : "");
}

typedef struct ImageBuilder {
    const Placement *placement;
    Diagnostics *diagnostics;
    PagedImage *image;
} ImageBuilder;

static void report_collision(const ImageBuilder *builder, const Extent *extent, uint32_t position) {
    const MachineModel *model = &MACHINE_MODELS[builder->placement->machine];
    const Extent *earlier = builder->image->owners[position];
    Diagnostic *error = report_error(
        builder->diagnostics, span_of_line(extent->first->line),
        "banks %d and %d are both page %u of the machine %s, and their bytes overlap there",
        earlier->bank, extent->bank, (unsigned)(position / model->page_size), model->name);
    report_note(builder->diagnostics, error, span_of_line(earlier->first->line),
                "the earlier bytes");
}

// `bytes` is NULL for an extent that only reserves, which need not lie in the pages.
static bool add_extent(const ImageBuilder *builder, const Extent *extent, const uint8_t *bytes) {
    const MachineModel *model = &MACHINE_MODELS[builder->placement->machine];
    PagedImage *image = builder->image;
    const int32_t start = placement_of_extent(builder->placement, extent);
    for (uint32_t i = 0; i < extent->size; i++) {
        int32_t position = start < 0 ? POSITION_NONE : start + (int32_t)i;
        if (start == POSITION_BY_ADDRESS && extent->load + i < ADDRESS_SPACE) {
            position = machine_home_of(model, (uint16_t)(extent->load + i));
        }
        if (!bytes) {
            if (position >= 0 && image->use[position] == BYTE_FREE) {
                image->use[position] = BYTE_RESERVED;
            }
            continue;
        }
        if (position < 0) {
            placement_report(builder->placement, extent, builder->diagnostics);
            return false;
        }
        const Extent *owner = builder->image->owners[position];
        if (owner && owner->region && extent->region && are_in_other_banks(owner, extent)) {
            report_collision(builder, extent, (uint32_t)position);
            return false;
        }
        builder->image->owners[position] = extent;
        image->use[position] = BYTE_STORED;
        image->bytes[position] = bytes[i];
    }
    return true;
}

// Without an END, a program starts at its lowest byte, if possible in a bank that is always there.
static void choose_entry(const Placement *placement, size_t output, PagedImage *image) {
    const Program *program = placement->program;
    const MachineModel *model = &MACHINE_MODELS[placement->machine];
    int32_t position = POSITION_BY_ADDRESS;
    uint32_t best_rank = UINT32_MAX;
    for (size_t i = 0; i < program->extents.count; i++) {
        const Extent *extent = &program->extents.items[i];
        const uint32_t address = program->has_entry ? program->entry : extent->load;
        if (!has_bytes_for(extent, output) || address - extent->load >= extent->size) {
            continue;
        }
        int32_t candidate = placement_of_extent(placement, extent);
        if (candidate >= 0) {
            candidate += (int32_t)(address - extent->load);
        }
        const bool is_home =
            candidate < 0 || candidate == machine_home_of(model, (uint16_t)address);
        const uint32_t rank = is_home ? address : address + ADDRESS_SPACE;
        if (rank < best_rank) {
            best_rank = rank;
            position = candidate;
        }
    }
    image->entry = program->has_entry ? program->entry : (uint16_t)best_rank;
    if (program->entry_label) {
        position = placement_of_label(placement, program->entry_label);
    }
    image->entry_position = position >= 0 ? position : machine_home_of(model, image->entry);
}

const PagedImage *placement_image(Arena *arena, const Placement *placement, size_t output,
                                  Diagnostics *diagnostics) {
    const Program *program = placement->program;
    const uint32_t size = machine_paged_size(&MACHINE_MODELS[placement->machine]);
    PagedImage *image = ARENA_NEW(arena, PagedImage);
    *image = (PagedImage){.bytes = memset(arena_alloc(arena, size), program->fill, size),
                          .use = ARENA_ARRAY(arena, ByteUse, size),
                          .owners = ARENA_ARRAY(arena, const Extent *, size),
                          .size = size};
    const ImageBuilder builder = {placement, diagnostics, image};
    for (size_t i = 0; i < program->extents.count; i++) {
        const Extent *extent = &program->extents.items[i];
        uint8_t *bytes = has_bytes_for(extent, output) ? arena_alloc(arena, extent->size) : NULL;
        if (bytes) {
            image_copy_extent(extent, bytes);
        }
        if (!add_extent(&builder, extent, bytes)) {
            return NULL;
        }
    }
    choose_entry(placement, output, image);
    return image;
}
