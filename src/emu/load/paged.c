#include "emu/load/paged.h"

#include <string.h>

enum { MSX_HEADER = 0x4000, MSX_INIT = 0x4002, MSX_STACK = 0xF380 };

static bool has_msx_header(const Z80 *cpu) {
    return z80_read(cpu, MSX_HEADER) == 'A' && z80_read(cpu, MSX_HEADER + 1) == 'B';
}

// The BIOS calls the address in a cartridge's header, with a stack below its own variables.
static void start_msx(Z80 *cpu, uint16_t otherwise) {
    cpu->pc = has_msx_header(cpu) ? z80_read_word(cpu, MSX_INIT) : otherwise;
    cpu->sp = MSX_STACK;
}

bool paged_load_image(Arena *arena, FileContents file, MachineKind machine, PagedMemory *paging,
                      Z80 *cpu, LoadError *error) {
    const MachineModel *model = &MACHINE_MODELS[machine];
    if (file.size == 0) {
        return load_error(error, 0, 0, "the file is empty");
    }
    paged_init(paging, arena, machine, (uint32_t)file.size);
    const uint32_t room = paging->rom_size ? paging->rom_size : paging->work_ram;
    if (file.size > room) {
        return load_error(error, 0, 0, "the file has %zu bytes, but %s has room for %u", file.size,
                          model->name, (unsigned)room);
    }
    memcpy(paging->bytes, file.data, file.size);
    paged_reset(paging, cpu);
    if (machine_is_msx(machine)) {
        start_msx(cpu, MSX_HEADER);
    }
    return true;
}

void paged_load_flat(Arena *arena, const LoadedProgram *program, MachineKind machine,
                     PagedMemory *paging, Z80 *cpu) {
    const MachineModel *model = &MACHINE_MODELS[machine];
    paged_init(paging, arena, machine, model->image_end - model->image_start);
    for (uint32_t address = program->first; address <= program->last; address++) {
        paging->bytes[paged_home_of(paging, (uint16_t)address)] = cpu->memory[address];
    }
    paged_reset(paging, cpu);
    cpu->pc = program->entry;
    if (machine_is_msx(machine)) {
        start_msx(cpu, program->entry);
    }
}
