// The directives that declare WLA's slots and banks.
#include "dialect/wla/memory.h"
#include "resolve/layout/sections.h"

// SLOT number [START] address [[SIZE] size] [[NAME] "name"]
static void read_slot(WlaMemory *memory, Command *command, int32_t usual_size) {
    Slot *slot = &memory->slots[wla_integer(command, 0, WLA_SLOTS - 1)];
    (void)wla_keyword(command, "start");
    slot->address = (uint32_t)wla_integer(command, 0, UINT16_MAX);
    const bool has_size = wla_keyword(command, "size") || command->at->kind == TOKEN_NUMBER ||
                          (usual_size == 0 && command->at->kind != TOKEN_STRING);
    slot->size = (uint32_t)(has_size ? wla_integer(command, 1, ADDRESS_SPACE) : usual_size);
    if (wla_keyword(command, "name") || command->at->kind == TOKEN_STRING) {
        slot->name = wla_string(command);
    }
}

void wla_memory_map(Assembler *assembler, Command *command) {
    WlaMemory *memory = wla_memory(assembler);
    int32_t size = 0;
    while (wla_block_goes_on(assembler, command, ".endme")) {
        if (wla_keyword(command, "slotsize")) {
            size = wla_integer(command, 1, ADDRESS_SPACE);
        } else if (wla_keyword(command, "defaultslot")) {
            memory->default_slot = wla_integer(command, 0, WLA_SLOTS - 1);
        } else if (wla_keyword(command, "slot")) {
            read_slot(memory, command, size);
        } else {
            wla_refuse_next(command);
        }
    }
}

// The banks from `first` on get this size. Those that there are already must have it.
static void declare_banks(WlaMemory *memory, Command *command, size_t first, size_t end) {
    Assembler *assembler = memory->assembler;
    if (memory->bank_size == 0) {
        (void)command_fail(command, command->span, "the size of the banks must be given first");
    }
    for (; first < end && first < memory->banks.count; first++) {
        assembler->resolver.work++;
        if (memory->banks.items[first]->region->size != memory->bank_size) {
            (void)command_fail(command, command->span, "bank %zu has another size above", first);
        }
    }
    if (first < end && assembler->program->stored_size != wla_rom_size(memory)) {
        (void)command_fail(command, command->span, "the ROM's banks cannot follow a .region");
    }
    if (command->failed || first >= end) {
        return;
    }
    const Region *region =
        sections_add_region(&assembler->resolver, (Region){.name = "rom",
                                                           .span = command->span,
                                                           .kind = REGION_STORED,
                                                           .size = memory->bank_size,
                                                           .bank_count = (uint32_t)(end - first)});
    command->failed = !region;
    for (uint32_t i = 0; region && i < region->bank_count; i++) {
        Bank *bank = ARENA_NEW(assembler->arena, Bank);
        *bank = (Bank){region, region->first_bank + (int32_t)i,
                       region->file_offset + i * region->size, NULL};
        VECTOR_PUSH(assembler->arena, &memory->banks, bank);
    }
}

void wla_bank_size(Assembler *assembler, Command *command) {
    wla_memory(assembler)->bank_size = (uint32_t)wla_integer(command, 1, ADDRESS_SPACE);
}

void wla_bank_count(Assembler *assembler, Command *command) {
    declare_banks(wla_memory(assembler), command, 0, (size_t)wla_integer(command, 1, LIMIT_BANKS));
}

void wla_bank_map(Assembler *assembler, Command *command) {
    size_t total = 0;
    size_t count = 0;
    while (wla_block_goes_on(assembler, command, ".endro")) {
        if (wla_keyword(command, "bankstotal")) {
            total = (size_t)wla_integer(command, 1, LIMIT_BANKS);
        } else if (wla_keyword(command, "banksize")) {
            wla_bank_size(assembler, command);
        } else if (wla_keyword(command, "banks")) {
            const size_t first = count;
            count += (size_t)wla_integer(command, 1, LIMIT_BANKS);
            declare_banks(wla_memory(assembler), command, first, count);
        } else {
            wla_refuse_next(command);
        }
    }
    if (count != total) {
        (void)command_fail(command, command->span, "the map has %zu banks, but BANKSTOTAL is %zu",
                           count, total);
    }
}

void wla_empty_fill(Assembler *assembler, Command *command) {
    const int32_t fill = wla_integer(command, INT8_MIN, UINT8_MAX);
    if (!assembler->options->has_fill) {
        assembler->program->fill = (uint8_t)fill;
    }
}
