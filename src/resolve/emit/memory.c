#include "resolve/emit/memory.h"

#include "base/limits.h"
#include "ir/spectrum_map.h"
#include "resolve/eval/arithmetic.h"
#include "resolve/eval/evaluate.h"
#include "resolve/layout/paging.h"

Memory memory_start(Resolver *resolver) {
    const Program *program = resolver->program;
    const size_t count = program->devices.count;
    Memory memory = {.resolver = resolver,
                     .bytes = ARENA_ARRAY(resolver->arena, uint8_t *, count),
                     .written = ARENA_ARRAY(resolver->arena, uint8_t *, count)};
    paging_start(program, &memory.paging);
    return memory;
}

static const Device *device_of(const Memory *memory) {
    return paging_device(memory->resolver->program, &memory->paging);
}

static size_t device_size(const Memory *memory) {
    return (size_t)device_of(memory)->page_size * device_of(memory)->page_count;
}

// What BASIC leaves as zero keeps the fill byte.
static void boot_spectrum(Arena *arena, const Device *device, uint8_t *pages) {
    uint8_t *ram = arena_alloc(arena, SPECTRUM_RAM_SIZE);
    spectrum_boot_device(ram, device);
    for (size_t i = 0; i < SPECTRUM_RAM_SIZE; i++) {
        if (ram[i]) {
            pages[spectrum_home_of(device, SPECTRUM_RAM + i)] = ram[i];
        }
    }
}

static bool prepare_device(Memory *memory, const Line *line) {
    const size_t device = memory->paging.device;
    if (!memory->bytes[device]) {
        Resolver *resolver = memory->resolver;
        memory->bytes[device] = arena_alloc(resolver->arena, device_size(memory));
        memory->written[device] = arena_alloc(resolver->arena, device_size(memory));
        if (resolver->program->fill) {
            memset(memory->bytes[device], resolver->program->fill, device_size(memory));
        }
        if (device_is_spectrum(device_of(memory)) && !device_of(memory)->starts_blank) {
            boot_spectrum(resolver->arena, device_of(memory), memory->bytes[device]);
        }
    }
    return resolver_spend(memory->resolver, 0, line);
}

static size_t index_of(const Memory *memory, uint32_t address) {
    const uint32_t page_size = device_of(memory)->page_size;
    return (size_t)memory->paging.pages[(uint16_t)address / page_size] * page_size +
           address % page_size;
}

// Returns how many of `size` bytes from an address lie in its page.
static uint32_t part_in_page(const Memory *memory, uint32_t address, uint32_t size) {
    const uint32_t room = device_of(memory)->page_size - address % device_of(memory)->page_size;
    return size < room ? size : room;
}

// ALIGN without a fill value steps over what memory holds.
static bool leaves_memory(const Statement *statement) {
    return statement->kind == STATEMENT_SPACE &&
           statement->arguments->variant == SPACE_KIND_PADDING && !statement->arguments->values[1];
}

static void store(Memory *memory, const Statement *statement) {
    const Program *program = memory->resolver->program;
    if (leaves_memory(statement)) {
        (void)paging_advance(program, &memory->paging, statement->load, statement->size);
        return;
    }
    uint32_t address = statement->load;
    for (uint32_t done = 0; done < statement->size && address < ADDRESS_SPACE;) {
        const uint32_t size = part_in_page(memory, address, statement->size - done);
        const size_t index = index_of(memory, address);
        uint8_t *bytes = &memory->bytes[memory->paging.device][index];
        uint8_t *written = &memory->written[memory->paging.device][index];
        for (uint32_t i = 0; i < size; i++) {
            if (statement->bytes) {
                bytes[i] = statement->bytes[done + i];
                written[i] = true;
            } else if (!written[i]) { // Reserved space shows nothing that BASIC left.
                bytes[i] = program->fill;
            }
        }
        address = paging_step(program, &memory->paging, address, size);
        done += size;
    }
}

// A real Spectrum starts with letters of its ROM's font in the user-defined graphics, and a device
// does not. This notes the first line that takes any of those bytes from a range of the pages.
static void note_graphics(const Memory *memory, Span span, size_t start, size_t size) {
    Program *program = memory->resolver->program;
    const Device *device = device_of(memory);
    if (program->unset_graphics.line || !device_is_spectrum(device) || device->starts_blank) {
        return;
    }
    const size_t graphics = spectrum_home_of(device, SPECTRUM_GRAPHICS);
    const size_t graphics_end = graphics + (ADDRESS_SPACE - SPECTRUM_GRAPHICS);
    const size_t first = start > graphics ? start : graphics;
    const size_t end = start + size < graphics_end ? start + size : graphics_end;
    if (first < end && memchr(memory->written[memory->paging.device] + first, false, end - first)) {
        program->unset_graphics = span;
    }
}

static void note_graphics_as_mapped(const Memory *memory, Span span, uint32_t address,
                                    uint32_t size) {
    for (const uint32_t end = address + size; address < end;) {
        const uint32_t part = part_in_page(memory, address, end - address);
        note_graphics(memory, span, index_of(memory, address), part);
        address += part;
    }
}

static const uint8_t *copy_as_mapped(const Memory *memory, uint8_t *const *devices,
                                     const Save *save) {
    uint8_t *copy = arena_alloc(memory->resolver->arena, save->size);
    for (uint32_t done = 0; done < save->size;) {
        const uint32_t address = save->address + done;
        const uint32_t size = part_in_page(memory, address, save->size - done);
        memcpy(copy + done, devices[memory->paging.device] + index_of(memory, address), size);
        done += size;
    }
    return copy;
}

static const uint8_t *copy_of_pages(const Memory *memory, size_t start, size_t size) {
    return (const uint8_t *)arena_copy(memory->resolver->arena,
                                       memory->bytes[memory->paging.device] + start, size);
}

static void save_machine(Memory *memory, Save *save) {
    save->size = ADDRESS_SPACE;
    save->bytes = copy_as_mapped(memory, memory->bytes, save);
    save->written = copy_as_mapped(memory, memory->written, save);
    save->device = device_of(memory);
    save->pages = copy_of_pages(memory, 0, device_size(memory));
    save->top_page = memory->paging.pages[paging_slot_count(save->device) - 1];
    if (save->kind == SAVE_SNAPSHOT) {
        save->written_pages = (const uint8_t *)arena_copy(
            memory->resolver->arena, memory->written[memory->paging.device], device_size(memory));
        note_graphics(memory, save->span, 0, device_size(memory));
    }
}

static bool is_of_whole_machine(const Save *save) {
    return save->kind == SAVE_SNAPSHOT || save->kind == SAVE_TAPE_PROGRAM ||
           save->kind == SAVE_CPC_SNAPSHOT || save->kind == SAVE_CPC_CARTRIDGE;
}

// For these, a length of 0 means all up to the top of memory.
static bool may_reach_top(const Save *save) {
    return save->kind == SAVE_BINARY ||
           (save->kind >= SAVE_TAPE_BASIC && save->kind <= SAVE_TAPE_HEADLESS);
}

static void save_block(Memory *memory, Save *save, long long start, long long size) {
    const bool by_page = save->kind == SAVE_PAGES;
    const long long limit = by_page ? (long long)device_size(memory) : ADDRESS_SPACE;
    if (memory->resolver->dialect->layout.cuts_to_memory && may_reach_top(save) && start >= 0 &&
        start < limit && start + size > limit) {
        size = limit - start;
        (void)report_warning(memory->resolver->diagnostics, WARNING_TRUNCATION, save->span,
                             "this goes past FFFFh, so its length is cut to %lld", size);
    }
    if (start < 0 || size < 0 || start + size > limit) {
        (void)report_error(memory->resolver->diagnostics, save->span,
                           "%lld bytes from address %lld do not lie within the %lld of memory",
                           size, start, limit);
        return;
    }
    save->address = (uint32_t)start;
    save->size = (uint32_t)size;
    if (by_page) {
        save->bytes = copy_of_pages(memory, save->address, save->size);
        note_graphics(memory, save->span, save->address, save->size);
    } else {
        save->bytes = copy_as_mapped(memory, memory->bytes, save);
        note_graphics_as_mapped(memory, save->span, save->address, save->size);
    }
}

static long long next_number(Expr *const **values) {
    const Expr *next = **values;
    (*values)++;
    return arithmetic_integer(next->value.number);
}

// A source may save its banks one by one, and those steps can share a copy.
static void save_nex_step(Memory *memory, Save *save, const Arguments *arguments) {
    if (save->nex_step >= NEX_STEP_PALETTE && !memory->copy) {
        memory->copy = copy_of_pages(memory, 0, device_size(memory));
        memory->resolver->work += device_size(memory) / 2;
    }
    save->arguments = arguments;
    save->pages = memory->copy;
}

// A 48K snapshot pushes its entry point, onto the screen if the stack is not as BASIC left it.
static void leave_entry(Memory *memory, const Save *save) {
    Resolver *resolver = memory->resolver;
    int32_t entry = save->numbers[0];
    if (!device_is_spectrum(save->device) || save->device->page_count >= SPECTRUM_PAGE_COUNT ||
        (save->number_count == 0 &&
         !(resolver->entry &&
           evaluate_finally(resolver, resolver->entry, resolver->entry_line, &entry)))) {
        return;
    }
    const uint16_t stack =
        spectrum_stack(save->bytes + SPECTRUM_RAM, spectrum_ramtop(save->device), sizeof(uint16_t));
    const size_t address = stack ? stack - sizeof(uint16_t) : SPECTRUM_RAM;
    for (size_t i = 0; i < sizeof(uint16_t); i++) {
        const size_t index = spectrum_home_of(save->device, address + i);
        memory->bytes[memory->paging.device][index] = (uint8_t)((uint32_t)entry >> 8 * i);
        memory->written[memory->paging.device][index] = true;
    }
}

static void take_save(Memory *memory, const Arguments *arguments) {
    Save *save = &memory->resolver->program->saves.items[arguments->variant];
    if (save->kind == SAVE_NEX) {
        save_nex_step(memory, save, arguments);
        return;
    }
    Expr *const *values = arguments->values;
    Expr *const *end = values + arguments->count;
    if (is_of_whole_machine(save)) {
        save_machine(memory, save);
    } else if (save->kind != SAVE_TAPE_EMPTY && save->kind != SAVE_DISK_EMPTY) {
        long long start = next_number(&values);
        if (save->kind == SAVE_PAGES) {
            start = start * device_of(memory)->page_size + next_number(&values);
        }
        const bool has_size = values < end;
        const long long size = has_size ? next_number(&values) : 0;
        const bool takes_rest = !has_size || (size == 0 && may_reach_top(save));
        save_block(memory, save, start, takes_rest ? ADDRESS_SPACE - start : size);
    }
    while (values < end) {
        save->numbers[save->number_count++] = (int32_t)next_number(&values);
    }
    if (save->kind == SAVE_SNAPSHOT && memory->resolver->dialect->layout.snapshot_leaves_entry) {
        leave_entry(memory, save);
    }
    memory->resolver->work += (save->pages ? device_size(memory) : save->size) / 2;
}

static void read_memory(const Memory *memory, const Statement *statement) {
    const Arguments *arguments = statement->arguments;
    Symbol *result = arguments->values[1]->value.anchor;
    int32_t address = 0;
    const bool known =
        evaluate_finally(memory->resolver, arguments->values[0], statement->line, &address);
    uint32_t value = 0;
    for (uint32_t i = (uint32_t)arguments->variant; i-- > 0;) {
        value = value << 8 |
                memory->bytes[memory->paging.device][index_of(memory, (uint32_t)address + i)];
    }
    note_graphics_as_mapped(memory, span_of_line(statement->line), (uint16_t)address,
                            (uint32_t)arguments->variant);
    result->state = known ? STATE_KNOWN : STATE_FAILED;
    result->value = (Value){.number = value};
}

void memory_follow(Memory *memory, Statement *statement) {
    const Program *program = memory->resolver->program;
    const bool needs_contents = program->saves.count > 0 || memory->resolver->reads_memory;
    if (statement->size || statement->kind == STATEMENT_DEVICE) {
        memory->copy = NULL;
    }
    if (statement->kind == STATEMENT_DEVICE || statement->kind == STATEMENT_MAP) {
        paging_follow(program, &memory->paging, statement);
    } else if (statement->kind == STATEMENT_SAVE && prepare_device(memory, statement->line)) {
        take_save(memory, statement->arguments);
    } else if (statement->kind == STATEMENT_READ && prepare_device(memory, statement->line)) {
        read_memory(memory, statement);
    } else if (statement->size && needs_contents && prepare_device(memory, statement->line)) {
        store(memory, statement);
    }
}
