#include "cli/zedrun/load.h"

#include "cli/zedrun/report.h"
#include "emu/load/paged.h"

bool zedrun_read_file(Arena *arena, const char *path, FileContents *file, LoadError *error) {
    *file = disk_files.read(&disk_files, arena, path, true);
    if (!file->data) {
        return load_error(error, 0, 0, "cannot read the file: %s", file->problem);
    }
    return true;
}

// A raw binary without an address holds all the pages, unless the machine loads its programs into
// RAM and this one is small enough to be an ordinary program.
static bool is_image_of_pages(const RunOptions *options, FileContents file) {
    const MemoryKind memory = MACHINE_MODELS[options->system].memory;
    if (options->format != PROGRAM_BINARY || options->load.text) {
        return false;
    }
    return memory == MEMORY_IMAGE || (memory == MEMORY_RAM && file.size > Z80_MEMORY_SIZE);
}

static bool load_contents(Arena *arena, const RunOptions *options, FileContents file,
                          Machine *machine, LoadedProgram *program, LoadError *error) {
    Z80 *cpu = &machine->cpu;
    if (options->format == PROGRAM_SNA) {
        return paged_load_sna(arena, file, options->system, &machine->paging, cpu, error);
    }
    if (options->format == PROGRAM_NEX) {
        return paged_load_nex(arena, file, &machine->paging, cpu, error);
    }
    const bool is_hex =
        options->format == PROGRAM_HEX || (options->may_be_hex && program_looks_like_hex(file));
    if (!is_hex && is_image_of_pages(options, file)) {
        return paged_load_image(arena, file, options->system, &machine->paging, cpu, error);
    }
    const bool loaded =
        is_hex ? program_load_hex(arena, file, cpu->memory, program, error)
               : program_load_binary(file, options->load.value, cpu->memory, program, error);
    cpu->pc = program->entry;
    if (loaded && machine_is_paged(options->system)) {
        paged_load_flat(arena, program, options->system, &machine->paging, cpu);
    }
    return loaded;
}

bool zedrun_load(Arena *arena, RunOptions *options, Machine *machine, LoadedProgram *program) {
    FileContents file;
    LoadError error;
    if (!zedrun_read_file(arena, options->program, &file, &error)) {
        return zedrun_file_error(options->program, &error);
    }
    options->has_system |= cartridge_machine(options->cartridge, file, &options->system);
    if (!load_contents(arena, options, file, machine, program, &error)) {
        return zedrun_file_error(options->program, &error);
    }
    if (options->system == MACHINE_Z180) {
        machine->paging.rom_size = options->rom_size;
        paged_reset(&machine->paging, &machine->cpu);
    } else {
        machine->cpu.rom_size = options->rom_size;
    }
    return true;
}
