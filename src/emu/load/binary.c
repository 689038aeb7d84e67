#include "emu/load/program.h"

bool program_load_binary(FileContents file, uint16_t address, uint8_t memory[Z80_MEMORY_SIZE],
                         LoadedProgram *program, LoadError *error) {
    if (file.size == 0) {
        return load_error(error, 0, 0, "the file is empty");
    }
    const size_t room = Z80_MEMORY_SIZE - (size_t)address;
    if (file.size > room) {
        return load_error(error, 0, 0, "the file has %zu bytes, but only %zu fit from %04Xh up",
                          file.size, room, address);
    }
    memcpy(memory + address, file.data, file.size);
    *program = (LoadedProgram){
        .first = address, .last = (uint16_t)(address + file.size - 1), .entry = address};
    return true;
}
