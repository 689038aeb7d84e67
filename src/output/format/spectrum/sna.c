// The registers are those that a program finds when BASIC's USR calls it.
#include "output/format/spectrum/sna.h"

#include "output/format/writers.h"

enum {
    AT_I = 0,
    AT_HL_ALT = 1,
    AT_DE_ALT = 3,
    AT_AF_ALT = 7,
    AT_HL = 9,
    AT_DE = 11,
    AT_BC = 13,
    AT_IY = 15,
    AT_IX = 17,
    AT_INTERRUPTS = 19,
    AT_AF = 21,
    AT_SP = 23,
    AT_MODE = 25,
    AT_BORDER = 26,
};

enum { IFF2 = 1 << 2, WHITE = 7, PAGING_48K_ROM = 1 << 4 };
enum { ENTRY_SIZE = 2, ROOMY_STACK = 128, SPARE_STACK_128K = 0x6000 };

static void add_header(Buffer *out, uint16_t entry, uint16_t sp, bool interrupts) {
    uint8_t header[SNA_HEADER_SIZE] = {
        [AT_I] = 0x3F, [AT_INTERRUPTS] = interrupts ? IFF2 : 0, [AT_MODE] = 1, [AT_BORDER] = WHITE};
    writer_put_word(header + AT_HL_ALT, 0x2758); // The ROM's calculator resumes here.
    writer_put_word(header + AT_BC, entry);
    writer_put_word(header + AT_IY, 0x5C3A); // The ROM reaches its variables through IY.
    writer_put_word(header + AT_SP, sp);
    buffer_add(out, header, sizeof header);
}

// The header has no place for PC, so the loader pops it.
static void add_48k(Buffer *out, const uint8_t *ram, uint16_t entry, uint16_t sp, bool interrupts) {
    const uint16_t entry_at = (uint16_t)(sp - ENTRY_SIZE);
    add_header(out, entry, entry_at, interrupts);
    buffer_add(out, ram, SPECTRUM_RAM_SIZE);
    uint8_t *copy = (uint8_t *)out->data + (out->size - SPECTRUM_RAM_SIZE);
    writer_put_word(copy + (entry_at - SPECTRUM_RAM), entry);
}

static void add_128k(Buffer *out, const SpectrumMemory *memory, uint16_t entry, uint16_t sp,
                     bool interrupts) {
    const uint8_t *top = memory->ram + (SPECTRUM_TOP_SLOT - SPECTRUM_RAM);
    // The file then holds the page twice, and readers refuse it unless the copies are equal.
    if (memory->top_page == 5 || memory->top_page == 2) {
        top = memory->ram + (memory->top_page == 5 ? 0 : SPECTRUM_PAGE_SIZE);
    }
    add_header(out, entry, sp, interrupts);
    buffer_add(out, memory->ram, SPECTRUM_TOP_SLOT - SPECTRUM_RAM);
    buffer_add(out, top, SPECTRUM_PAGE_SIZE);
    buffer_add_word(out, entry);
    buffer_add_byte(out, PAGING_48K_ROM | memory->top_page);
    buffer_add_byte(out, 0); // The TR-DOS ROM is not paged in.
    for (unsigned page = 0; page < SPECTRUM_PAGE_COUNT; page++) {
        if (!spectrum_page_is_hidden(memory, page)) {
            continue;
        }
        if (memory->pages[page]) {
            buffer_add(out, memory->pages[page], SPECTRUM_PAGE_SIZE);
        } else {
            buffer_add_repeated(out, 0, SPECTRUM_PAGE_SIZE);
        }
    }
}

// No program should depend on these, but they are what LOAD and USR leave behind.
static void put_leftover_registers(uint8_t *header) {
    writer_put_word(header + AT_DE_ALT, 0x369B);
    writer_put_word(header + AT_AF_ALT, 0x0044);
    writer_put_word(header + AT_HL, 0x2D2B); // USR returns to this routine of the ROM.
    writer_put_word(header + AT_DE, 0x5CDC);
    writer_put_word(header + AT_IX, 0xFF3C);
    writer_put_word(header + AT_AF, 0x0054);
}

// Returns the 48 KB of a DEVICE that has just started, before any paging.
static uint8_t *booted_ram(Arena *arena, const Save *save) {
    uint8_t *ram = arena_alloc(arena, SPECTRUM_RAM_SIZE);
    if (!save->device->starts_blank) {
        spectrum_boot_device(ram, save->device);
    }
    for (size_t address = SPECTRUM_RAM; address < ADDRESS_SPACE; address++) {
        const size_t position = spectrum_home_of(save->device, address);
        if (save->written_pages[position]) {
            ram[address - SPECTRUM_RAM] = save->pages[position];
        }
    }
    return ram;
}

// The file has pages 5 and 2 first, whatever the source has mapped in their place.
static SpectrumMemory paged_memory(Arena *arena, const Save *save, const uint8_t *booted) {
    uint8_t *ram = arena_alloc(arena, SPECTRUM_RAM_SIZE);
    SpectrumMemory memory = {.ram = ram, .is_128k = true, .top_page = (uint8_t)save->top_page};
    const size_t shown[] = {5, 2, save->top_page};
    for (size_t page = 0; page < SPECTRUM_PAGE_COUNT; page++) {
        memory.pages[page] = save->pages + page * SPECTRUM_PAGE_SIZE;
        for (size_t slot = 0; slot < COUNT_OF(shown); slot++) {
            if (save->device->first_pages[1 + slot] == page) {
                memory.pages[page] = booted + slot * SPECTRUM_PAGE_SIZE;
            }
        }
    }
    for (size_t slot = 0; slot < COUNT_OF(shown); slot++) {
        memcpy(ram + slot * SPECTRUM_PAGE_SIZE, memory.pages[shown[slot]], SPECTRUM_PAGE_SIZE);
    }
    return memory;
}

void spectrum_sna_add(Buffer *out, const Save *save, uint16_t entry) {
    const size_t start = out->size;
    const uint8_t *ram = booted_ram(out->arena, save);
    const bool is_128k = save->device->page_count >= SPECTRUM_PAGE_COUNT;
    const uint16_t stack =
        spectrum_stack(ram, spectrum_ramtop(save->device), is_128k ? 0 : ENTRY_SIZE);
    if (is_128k) {
        const SpectrumMemory memory = paged_memory(out->arena, save, ram);
        add_128k(out, &memory, entry, stack ? stack : SPARE_STACK_128K, false);
    } else {
        add_48k(out, ram, entry, stack ? stack : SPECTRUM_RAM + ENTRY_SIZE, false);
    }
    put_leftover_registers((uint8_t *)out->data + start);
}

// Returns the end of the first gap of at least `size` bytes within a range, or 0.
static uint32_t find_gap(const Image *image, AddressRange within, uint32_t size) {
    uint32_t start = within.start;
    for (size_t i = 0; i < image->run_count; i++) {
        const Run *run = &image->runs[i];
        const uint32_t end = writer_min(run->address, within.end);
        if (end >= start + size) {
            return end;
        }
        if (run->address + run->size > start) {
            start = run->address + run->size;
        }
    }
    return within.end >= start + size ? within.end : 0;
}

// The stack goes right below the program if it can, where CLEAR would put it.
static uint32_t find_stack_end(const Image *image) {
    const AddressRange above_basic = {SPECTRUM_WORKSPACE, ADDRESS_SPACE};
    const AddressRange below_basic = {SPECTRUM_RAM, SPECTRUM_VARIABLES};
    const uint32_t least = SPECTRUM_STACK_SIZE + ENTRY_SIZE;
    uint32_t end = find_gap(image, above_basic, ROOMY_STACK);
    if (!end) {
        end = find_gap(image, below_basic, least);
    }
    if (!end) {
        end = find_gap(image, above_basic, least);
    }
    return end;
}

static const char *add_pages(Buffer *out, const PagedImage *pages) {
    const char *error = spectrum_check_in_128k(pages);
    const uint32_t roomy_end = spectrum_find_stack(pages, ROOMY_STACK);
    const uint32_t stack_end =
        roomy_end ? roomy_end : spectrum_find_stack(pages, SPECTRUM_STACK_SIZE);
    if (error || !stack_end) {
        return error ? error : "the program leaves no room for the stack below C000h";
    }
    uint8_t *ram = arena_alloc(out->arena, SPECTRUM_RAM_SIZE);
    SpectrumMemory memory = {
        .ram = ram, .is_128k = true, .top_page = (uint8_t)spectrum_top_page(pages)};
    spectrum_boot(ram, (uint16_t)(stack_end - 1));
    ram[SPECTRUM_LAST_PAGING - SPECTRUM_RAM] = PAGING_48K_ROM | memory.top_page;
    bool has_variables = true;
    for (uint32_t address = SPECTRUM_RAM; address < SPECTRUM_TOP_SLOT; address++) {
        const uint32_t position = spectrum_fixed_position(address);
        if (pages->use[position] == BYTE_STORED) {
            ram[address - SPECTRUM_RAM] = pages->bytes[position];
            has_variables &= address < SPECTRUM_VARIABLES || address >= SPECTRUM_WORKSPACE;
        }
    }
    for (size_t page = 0; page < SPECTRUM_PAGE_COUNT; page++) {
        memory.pages[page] = pages->bytes + page * SPECTRUM_PAGE_SIZE;
    }
    memcpy(ram + (SPECTRUM_TOP_SLOT - SPECTRUM_RAM), memory.pages[memory.top_page],
           SPECTRUM_PAGE_SIZE);
    add_128k(out, &memory, pages->entry, (uint16_t)(stack_end - SPECTRUM_STACK_SIZE),
             roomy_end && has_variables);
    return NULL;
}

const char *spectrum_sna_write(const Image *image, const FormatOptions *options, Buffer *out) {
    if (options->pages) {
        return add_pages(out, options->pages);
    }
    const char *error = spectrum_check_in_ram(image);
    if (error) {
        return error;
    }
    const uint32_t stack_end = find_stack_end(image);
    if (!stack_end) {
        return "the program leaves no room for the stack, where a snapshot keeps its entry point";
    }
    uint8_t *ram = arena_alloc(out->arena, SPECTRUM_RAM_SIZE);
    spectrum_boot(ram, (uint16_t)(stack_end - 1));
    for (size_t i = 0; i < image->run_count; i++) {
        const Run *run = &image->runs[i];
        memcpy(ram + (run->address - SPECTRUM_RAM), run->bytes, run->size);
    }
    // The ROM's interrupt routine writes to the system variables, and needs some stack.
    const AddressRange variables = {SPECTRUM_VARIABLES, SPECTRUM_WORKSPACE};
    const AddressRange stack = {stack_end - ROOMY_STACK, stack_end};
    const bool interrupts = stack.start >= SPECTRUM_RAM &&
                            !writer_extent_within(image, variables).end &&
                            !writer_extent_within(image, stack).end;
    add_48k(out, ram, writer_entry(image), (uint16_t)(stack_end - SPECTRUM_STACK_SIZE), interrupts);
    return NULL;
}
