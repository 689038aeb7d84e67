#include "testrun/image.h"

#include "resolve/emit/image.h"

static bool is_paged(const TestImage *image) {
    return machine_is_paged(image->placement.machine);
}

static uint32_t offset_in(const TestImage *image, int32_t start, const Extent *extent, uint32_t i) {
    if (start >= 0) {
        return (uint32_t)start + i;
    }
    const uint16_t address = (uint16_t)(extent->load + i);
    return is_paged(image) ? paged_home_of(&image->paged, address) : address;
}

static void index_instructions(TestImage *image, const Extent *extent, int32_t start) {
    const Statement *statement = extent->first;
    for (int64_t at = -(int64_t)extent->skip; at < extent->size; statement = statement->next) {
        const bool is_loaded = at >= 0 && (start >= 0 || extent->load + at < Z80_MEMORY_SIZE);
        if (statement->kind == STATEMENT_INSTRUCTION && at >= 0) {
            const ProfileEntry *entry = profile_find(&image->profile, statement);
            const uint32_t number = (uint32_t)(entry - image->profile.entries) + 1;
            uint32_t *copied = &image->copied[(uint16_t)statement->address];
            if (is_loaded) {
                image->stored[offset_in(image, start, extent, (uint32_t)at)] = number;
            }
            if (statement->address != statement->load && !*copied) {
                *copied = number;
            }
        }
        at += statement->size;
    }
}

static void load_extent(TestImage *image, Arena *arena, const Extent *extent, int32_t start) {
    uint8_t *memory = is_paged(image) ? image->paged.bytes : image->flat;
    uint8_t *bytes = arena_alloc(arena, extent->size);
    image_copy_extent(extent, bytes);
    for (uint32_t i = 0; i < extent->size && (start >= 0 || extent->load + i < Z80_MEMORY_SIZE);
         i++) {
        memory[offset_in(image, start, extent, i)] = bytes[i];
    }
    index_instructions(image, extent, start);
}

// Returns how much of the machine's pages the program takes, or -1 after an error. A DEVICE may be
// larger than the machine that it implies, and its other pages are then out of the tests' reach.
static int64_t measure(const Placement *placement, Diagnostics *diagnostics) {
    const Program *program = placement->program;
    const MachineModel *model = &MACHINE_MODELS[placement->machine];
    int64_t size = program->stored_size;
    for (size_t i = 0; i < program->extents.count; i++) {
        const Extent *extent = &program->extents.items[i];
        int64_t start = placement_of_extent(placement, extent);
        if (extent->reserved) {
            continue;
        }
        if (start == POSITION_NONE && program->machine_span.line) {
            placement_report(placement, extent, diagnostics);
            return -1;
        }
        if (start == POSITION_BY_ADDRESS) {
            start = (int64_t)extent->load - model->image_start;
        }
        if (start + extent->size > size) {
            size = start + extent->size;
        }
    }
    return size;
}

bool test_image_load(TestImage *image, Arena *arena, const Program *program,
                     Diagnostics *diagnostics) {
    image->placement = placement_start(arena, program, placement_machine(program));
    const int64_t size = measure(&image->placement, diagnostics);
    if (size < 0) {
        return false;
    }
    if (is_paged(image)) {
        PagedMemory *paged = &image->paged;
        paged_init(paged, arena, image->placement.machine, (uint32_t)size);
        image->working_pages = arena_alloc(arena, paged->size);
        memset(paged->bytes, program->fill,
               size < paged->rom_size ? (size_t)size : paged->rom_size);
    }
    image->profile = profile_start(arena, program);
    image->stored =
        ARENA_ARRAY(arena, uint32_t, is_paged(image) ? image->paged.size : Z80_MEMORY_SIZE);
    for (size_t i = 0; i < program->extents.count; i++) {
        const Extent *extent = &program->extents.items[i];
        const int32_t start = placement_of_extent(&image->placement, extent);
        if (!extent->reserved && start != POSITION_NONE) {
            load_extent(image, arena, extent, start);
        }
    }
    for (const Statement *each = program->statements; each; each = each->next) {
        for (uint32_t i = 0; i < each->size && i < Z80_MEMORY_SIZE; i++) {
            image->is_programmed[(uint16_t)(each->load + i)] = true;
            image->is_programmed[(uint16_t)(each->address + i)] = true;
        }
    }
    return true;
}

// This machine starts with no RAM in sight, so a test gets what its ROMs commonly set up first.
static void start_rc2014(PagedMemory *memory) {
    enum { FIRST_PORT = 0x78 };
    static const uint8_t pages_then_enable[] = {0, 1, 32, 33, 1};
    for (size_t i = 0; i < sizeof pages_then_enable; i++) {
        paged_write_port(memory, (uint16_t)(FIRST_PORT + i), pages_then_enable[i]);
    }
}

void test_image_copy(const TestImage *image, PagedMemory *memory, Z80 *cpu) {
    if (!is_paged(image)) {
        memcpy(cpu->memory, image->flat, Z80_MEMORY_SIZE);
        return;
    }
    paged_copy(memory, &image->paged, image->working_pages);
    paged_reset(memory, cpu);
    if (memory->machine == MACHINE_RC2014_512) {
        start_rc2014(memory);
    }
}

static ProfileEntry *entry_numbered(const TestImage *image, uint32_t number) {
    return number ? &image->profile.entries[number - 1] : NULL;
}

ProfileEntry *test_image_instruction(const TestImage *image, const PagedMemory *memory,
                                     uint16_t address) {
    const uint32_t offset = is_paged(image) ? paged_offset_of(memory, address) : address;
    ProfileEntry *stored = entry_numbered(image, image->stored[offset]);
    const bool runs_as_stored =
        stored && (stored->statement->address == address || !image->copied[address]);
    return runs_as_stored ? stored : entry_numbered(image, image->copied[address]);
}

bool test_image_hides(const TestImage *image, const PagedMemory *memory, const Symbol *label) {
    const uint16_t address = (uint16_t)(int64_t)label->value.number;
    if (!is_paged(image)) {
        const ProfileEntry *there = entry_numbered(image, image->stored[address]);
        const bool is_banked =
            there && there->statement->bank != NO_BANK && !image->copied[address];
        return is_banked && there->statement->bank != symbol_bank(label);
    }
    const int32_t position = placement_of_label(&image->placement, label);
    if (position == POSITION_NONE) {
        return true;
    }
    const uint32_t home =
        position >= 0 ? (uint32_t)position : paged_home_of(&image->paged, address);
    // A label inside PHASE has no instruction stored at it, and its copy may be in any bank.
    const ProfileEntry *own =
        home < image->paged.size ? entry_numbered(image, image->stored[home]) : NULL;
    return own && own->statement->address == address && paged_offset_of(memory, address) != home;
}
