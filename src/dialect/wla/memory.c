// The directives that put code and variables into WLA's slots and banks.
#include "dialect/wla/memory.h"

#include "resolve/layout/sections.h"

#include <string.h>

static void finish(Assembler *assembler, void *state) {
    WlaMemory *memory = state;
    const Block *open = wla_open_section(memory);
    if (open) {
        reader_report_open(&assembler->reader, open->section->span, ".ENDS");
    }
    if (memory->open) {
        wla_end_block(memory, memory->open->section->span.line);
    }
    wla_add_header(memory);
    assembler->program->is_whole_rom = memory->banks.count > 0;
    assembler->resolver.sections.place = wla_link;
    assembler->resolver.sections.place_context = memory;
}

static const StateKind memory_kind = {.size = sizeof(WlaMemory), .finish = finish};

WlaMemory *wla_memory(Assembler *assembler) {
    WlaMemory *memory = assembler_state(assembler, &memory_kind);
    memory->assembler = assembler;
    return memory;
}

uint8_t *wla_taken(Arena *arena, Bank *bank) {
    if (!bank->taken) {
        bank->taken = arena_alloc(arena, bank->region->size);
    }
    return bank->taken;
}

uint32_t wla_rom_size(const WlaMemory *memory) {
    const Bank *last = memory->banks.count ? VECTOR_LAST(&memory->banks) : NULL;
    return last ? last->position + last->region->size : 0;
}

Bank *wla_bank_at(const WlaMemory *memory, uint32_t position) {
    for (size_t first = 0, end = memory->banks.count; first < end;) {
        const size_t middle = first + (end - first) / 2;
        Bank *bank = memory->banks.items[middle];
        if (position < bank->position) {
            end = middle;
        } else if (position - bank->position >= bank->region->size) {
            first = middle + 1;
        } else {
            return bank;
        }
    }
    return NULL;
}

uint32_t wla_block_size(const WlaMemory *memory) {
    const Section *section = memory->open ? memory->open->section : NULL;
    const Layout *layout = &memory->assembler->resolver.layout;
    if (!section || layout->section != section || layout->here.anchor != section->start.anchor) {
        return 0;
    }
    const Number size = layout->here.number - section->start.number;
    return size > 0 && size <= LIMIT_IMAGE_SIZE ? (uint32_t)size : 0;
}

void wla_end_block(WlaMemory *memory, const Line *line) {
    Resolver *resolver = &memory->assembler->resolver;
    Block *block = memory->open;
    if (!block) {
        return;
    }
    const uint32_t size = wla_block_size(memory);
    if (block->has_size && size > block->size) {
        (void)report_error(resolver->diagnostics, block->section->span,
                           "the section takes %u bytes, but its SIZE is %u", size, block->size);
    } else if (block->has_size && size < block->size) {
        Expr rest = expr_of_number(block->size - size);
        layout_space(resolver, line, SPACE_KIND_VARIABLE, &rest, NULL);
    }
    block->size = size > block->size ? size : block->size;
    if (!block->returns_origin) {
        memory->offset += block->size;
    }
    memory->open = NULL;
}

Block *wla_begin_block(WlaMemory *memory, const Name *name, Span span, Block block) {
    Resolver *resolver = &memory->assembler->resolver;
    wla_end_block(memory, span.line);
    Section *section = sections_add(resolver, name, span, block.bank->region);
    section->window = block.slot->address;
    section->bank = block.placing == PLACING_SUPERFREE ? NO_BANK : block.bank->number;
    if (block.placing <= PLACING_FORCE || block.placing == PLACING_OVERWRITE) {
        Expr address = expr_of_number(block.slot->address + block.offset);
        sections_fix(resolver, section, &address);
    }
    sections_enter(resolver, span.line, section);
    memory->open = ARENA_NEW(resolver->arena, Block);
    *memory->open = block;
    memory->open->section = section;
    VECTOR_PUSH(resolver->arena, &memory->blocks, memory->open);
    return memory->open;
}

// Returns false, after an error, if the directive has no place here or there is no memory yet.
static bool may_move(WlaMemory *memory, Command *command) {
    const Block *open = wla_open_section(memory);
    const bool lacks_rom = memory->banks.count == 0 && command->directive->run != wla_ram_section;
    if (open) {
        Diagnostic *error = command_fail(command, command->span, "'%s' is inside a section",
                                         command->operation->text);
        report_note(memory->assembler->diagnostics, error, open->section->span, "that begins here");
    } else if (lacks_rom || memory->slots[memory->default_slot].size == 0) {
        command_reject(command, "needs a .MEMORYMAP with a default slot, and the ROM's banks");
    } else if (!memory->bank) {
        memory->bank = memory->banks.count ? memory->banks.items[0] : NULL;
        memory->slot = &memory->slots[memory->slots[0].size ? 0 : memory->default_slot];
    }
    if (!command->failed) {
        wla_end_block(memory, command->line);
    }
    return !command->failed;
}

static void go_on_outside(WlaMemory *memory, Span span) {
    Resolver *resolver = &memory->assembler->resolver;
    if (!memory->bank) {
        sections_enter(resolver, span.line, sections_plain(resolver));
        return;
    }
    (void)wla_begin_block(
        memory, NULL, span,
        (Block){.bank = memory->bank, .slot = memory->slot, .offset = memory->offset});
}

// A slot is known by its name, its number or its address.
static const Slot *read_slot_choice(WlaMemory *memory, Command *command) {
    const Span span = token_span(command->at, command->line);
    const char *name = command->at->kind == TOKEN_STRING ? wla_string(command) : NULL;
    const uint32_t number = name ? 0 : (uint32_t)wla_integer(command, 0, UINT16_MAX);
    if (!name && number < WLA_SLOTS && memory->slots[number].size) {
        return &memory->slots[number];
    }
    for (const Slot *slot = memory->slots; slot < memory->slots + WLA_SLOTS; slot++) {
        const bool matches =
            name ? slot->name && strcmp(slot->name, name) == 0 : slot->address == number;
        if (matches && slot->size) {
            return slot;
        }
    }
    (void)command_fail(command, span, "the memory map has no such slot");
    return memory->slots;
}

static Bank *read_bank_choice(WlaMemory *memory, Command *command) {
    return memory->banks.items[wla_integer(command, 0, (int32_t)memory->banks.count - 1)];
}

// .BANK number [SLOT slot]
void wla_bank(Assembler *assembler, Command *command) {
    WlaMemory *memory = wla_memory(assembler);
    if (may_move(memory, command)) {
        memory->bank = read_bank_choice(memory, command);
        memory->slot = wla_keyword(command, "slot") ? read_slot_choice(memory, command)
                                                    : &memory->slots[memory->default_slot];
        go_on_outside(memory, command->span);
    }
}

void wla_slot(Assembler *assembler, Command *command) {
    WlaMemory *memory = wla_memory(assembler);
    if (may_move(memory, command)) {
        memory->slot = read_slot_choice(memory, command);
        go_on_outside(memory, command->span);
    }
}

static uint32_t read_offset(Command *command, const Slot *slot, bool is_address) {
    const int32_t start = is_address ? (int32_t)slot->address : 0;
    const int32_t value = wla_integer(command, start, start + ADDRESS_SPACE);
    return command->failed ? 0 : (uint32_t)(value - start);
}

void wla_origin(Assembler *assembler, Command *command) {
    WlaMemory *memory = wla_memory(assembler);
    if (may_move(memory, command)) {
        memory->offset = read_offset(command, memory->slot, command->directive->variant);
        go_on_outside(memory, command->span);
    }
}

// A section that the linker moves must be aligned itself.
void wla_align(Assembler *assembler, Command *command) {
    WlaMemory *memory = wla_memory(assembler);
    const Block *block = memory->open;
    const uint32_t boundary = (uint32_t)wla_integer(command, 1, ADDRESS_SPACE);
    if (!block || (boundary && !block->section->is_fixed && block->alignment % boundary != 0)) {
        command_reject(command, "needs an address, or a section whose ALIGN is a multiple of it");
    }
    if (!block || !boundary || command->failed) {
        return;
    }
    const uint32_t start = block->section->is_fixed ? block->slot->address + block->offset : 0;
    const uint32_t padding = (boundary - (start + wla_block_size(memory)) % boundary) % boundary;
    if (block->placing == PLACING_LOOSE) {
        wla_end_block(memory, command->line);
        memory->offset += padding;
        go_on_outside(memory, command->span);
    } else {
        Expr size = expr_of_number(padding);
        Expr fill = expr_of_number(assembler->program->fill);
        layout_space(&assembler->resolver, command->line, SPACE_KIND_PADDING, &size, &fill);
    }
}

// The file goes in first, as code that later code may overwrite.
void wla_background(Assembler *assembler, Command *command) {
    static const Slot lowest_slot = {0};
    WlaMemory *memory = wla_memory(assembler);
    const uint32_t rom_size = wla_rom_size(memory);
    const LoadedFile *file = may_move(memory, command) ? wla_read_binary(assembler, command) : NULL;
    if (file && (file->contents.size > rom_size || memory->background)) {
        (void)command_fail(command, command->span,
                           "there can be one background, of at most the ROM's %u bytes", rom_size);
    }
    assembler->resolver.work += memory->blocks.count;
    for (size_t i = 0; i < memory->blocks.count; i++) {
        if (memory->blocks.items[i]->size && !memory->blocks.items[i]->section->only_reserves) {
            (void)command_fail(command, command->span, "the background must come before any code");
        }
    }
    if (!file || command->failed) {
        return;
    }
    memory->background_size = (uint32_t)file->contents.size;
    memory->background =
        (uint8_t *)arena_copy(assembler->arena, file->contents.data, file->contents.size);
    for (size_t i = 0; i < memory->banks.count; i++) {
        Bank *bank = memory->banks.items[i];
        if (bank->position >= memory->background_size) {
            break;
        }
        const uint32_t left = memory->background_size - bank->position;
        const uint32_t size = left < bank->region->size ? left : bank->region->size;
        (void)wla_begin_block(memory, NULL, command->span,
                              (Block){.placing = PLACING_BACKGROUND,
                                      .bank = bank,
                                      .slot = &lowest_slot,
                                      .returns_origin = true});
        Statement *bytes = layout_add(&assembler->resolver, command->line, STATEMENT_BINARY, size);
        bytes->bytes = memory->background + bank->position;
        bytes->path = file->path->text;
        memset(wla_taken(assembler->arena, bank), TAKEN_BY_BACKGROUND, size);
    }
    wla_end_block(memory, command->line);
    go_on_outside(memory, command->span);
}

// .UNBACKGROUND first last
void wla_unbackground(Assembler *assembler, Command *command) {
    WlaMemory *memory = wla_memory(assembler);
    const int32_t rom_end = (int32_t)wla_rom_size(memory) - 1;
    const uint32_t first = (uint32_t)wla_integer(command, 0, rom_end);
    const uint32_t last = (uint32_t)wla_integer(command, (int32_t)first, rom_end);
    if (!memory->background) {
        (void)command_fail_unmatched(command, ".BACKGROUND");
    }
    if (!memory->background || command->failed ||
        !resolver_spend(&assembler->resolver, (last - first) / 4, command->line)) {
        return;
    }
    Bank *bank = NULL;
    for (uint32_t at = first; at <= last && at < memory->background_size; at++) {
        if (!bank || at - bank->position == bank->region->size) {
            bank = wla_bank_at(memory, at);
            assembler->resolver.work += 8;
        }
        memory->background[at] = assembler->program->fill;
        bank->taken[at - bank->position] = 0;
    }
}

static bool read_placing(Command *command, Block *block) {
    static const char *const words[] = {
        [PLACING_FORCE] = "force",         [PLACING_SEMISUBFREE] = "semisubfree",
        [PLACING_SEMIFREE] = "semifree",   [PLACING_FREE] = "free",
        [PLACING_SUPERFREE] = "superfree", [PLACING_OVERWRITE] = "overwrite",
    };
    for (Placing placing = PLACING_FORCE; placing <= PLACING_OVERWRITE; placing++) {
        if (wla_keyword(command, words[placing])) {
            block->placing = placing;
            return true;
        }
    }
    return false;
}

static const Name *read_section_name(Assembler *assembler, Command *command) {
    if (command->at->kind == TOKEN_NAME) {
        return command_name(command, NULL);
    }
    const char *name = wla_string(command);
    return name ? names_intern_string(&assembler->language.names, name) : NULL;
}

// Reads an option that both kinds of section have.
static void read_option(WlaMemory *memory, Command *command, Block *block) {
    if (wla_keyword(command, "slot")) {
        block->slot = read_slot_choice(memory, command);
    } else if (wla_keyword(command, "org")) {
        block->offset = read_offset(command, block->slot, false);
    } else if (wla_keyword(command, "orga")) {
        block->offset = read_offset(command, block->slot, true);
    } else if (wla_keyword(command, "namespace")) {
        block->name_space = wla_string(command);
    } else if (wla_keyword(command, "size")) {
        block->size = (uint32_t)wla_integer(command, 0, ADDRESS_SPACE);
        block->has_size = true;
    } else if (wla_keyword(command, "align")) {
        block->alignment = (uint32_t)wla_integer(command, 1, LIMIT_IMAGE_SIZE);
    } else if (wla_keyword(command, "offset")) {
        block->skew = (uint32_t)wla_integer(command, 0, ADDRESS_SPACE);
    } else if (wla_keyword(command, "bitwindow")) {
        block->window_bits = (uint8_t)wla_integer(command, 0, 16);
    } else if (wla_keyword(command, "priority")) {
        block->priority = wla_integer(command, INT32_MIN, INT32_MAX);
    } else if (wla_keyword(command, "returnorg")) {
        block->returns_origin = true;
    } else if (wla_keyword(command, "appendto")) {
        block->host = read_section_name(memory->assembler, command);
    } else if (!read_placing(command, block) && !wla_keyword(command, "keep")) {
        wla_refuse_next(command);
    }
}

static void begin_section(WlaMemory *memory, const Command *command, const Name *name,
                          Block block) {
    block.placing = block.host ? PLACING_APPENDED : block.placing;
    block.alignment = block.alignment ? block.alignment : 1;
    (void)wla_begin_block(memory, name, command->span, block);
}

void wla_section(Assembler *assembler, Command *command) {
    WlaMemory *memory = wla_memory(assembler);
    if (!may_move(memory, command)) {
        assembler->parser.may_lack_opener = true;
        return;
    }
    const Name *name = read_section_name(assembler, command);
    Block block = {.placing = PLACING_FREE,
                   .bank = memory->bank,
                   .slot = memory->slot,
                   .offset = memory->offset};
    while (wla_has_operand(command)) {
        if (wla_keyword(command, "bank")) {
            block.bank = read_bank_choice(memory, command);
        } else {
            read_option(memory, command, &block);
        }
    }
    begin_section(memory, command, name, block);
}

static Bank *ram_bank(WlaMemory *memory, const Command *command, const Slot *slot, int32_t number) {
    Assembler *assembler = memory->assembler;
    assembler->resolver.work += memory->ram_banks.count;
    for (size_t i = 0; i < memory->ram_banks.count; i++) {
        Bank *bank = memory->ram_banks.items[i];
        if (bank->number == number && bank->position == slot->address) {
            return bank;
        }
    }
    const Region region = {.name = arena_printf(assembler->arena, "slot%td", slot - memory->slots),
                           .span = command->span,
                           .kind = REGION_RAM,
                           .address = slot->address,
                           .size = slot->size,
                           .bank_count = 1,
                           .first_bank = number};
    Bank *bank = ARENA_NEW(assembler->arena, Bank);
    *bank = (Bank){sections_add_region(&assembler->resolver, region), number, slot->address, NULL};
    VECTOR_PUSH(assembler->arena, &memory->ram_banks, bank);
    return bank;
}

void wla_ram_section(Assembler *assembler, Command *command) {
    WlaMemory *memory = wla_memory(assembler);
    if (!may_move(memory, command)) {
        assembler->parser.may_lack_opener = true;
        return;
    }
    const Name *name = read_section_name(assembler, command);
    Block block = {.placing = PLACING_FREE, .slot = memory->slot, .offset = memory->offset};
    int32_t number = memory->bank ? memory->bank->number : 0;
    while (wla_has_operand(command)) {
        if (wla_keyword(command, "bank")) {
            number = wla_integer(command, 0, UINT8_MAX);
        } else {
            read_option(memory, command, &block);
        }
    }
    block.slot = block.slot->size ? block.slot : &memory->slots[memory->default_slot];
    block.bank = ram_bank(memory, command, block.slot, number);
    begin_section(memory, command, name, block);
    wla_begin_variables(assembler, command);
}

void wla_end_section(Assembler *assembler, Command *command) {
    WlaMemory *memory = wla_memory(assembler);
    const Block *block = wla_open_section(memory);
    if (!block) {
        (void)command_fail_unmatched(command, ".SECTION");
        return;
    }
    if (block->section->only_reserves) {
        wla_end_variables(assembler, command);
    }
    wla_end_block(memory, command->line);
    go_on_outside(memory, command->span);
}
