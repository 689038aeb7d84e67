// Puts a program into the Z80's memory, from the contents of a raw binary or an Intel HEX file.
#ifndef EMU_LOAD_PROGRAM_H
#define EMU_LOAD_PROGRAM_H

#include "emu/cpu/z80.h"
#include "emu/load/error.h"
#include "host/files.h"

// Where a program lies. It is never empty.
typedef struct LoadedProgram {
    uint16_t first;
    uint16_t last;
    uint16_t entry; // `first`, unless the file names another
} LoadedProgram;

bool program_load_binary(FileContents file, uint16_t address, uint8_t memory[Z80_MEMORY_SIZE],
                         LoadedProgram *program, LoadError *error);

bool program_looks_like_hex(FileContents file);

// Takes record types 00 to 05 and verifies every checksum. Changes the file's contents.
bool program_load_hex(Arena *arena, FileContents file, uint8_t memory[Z80_MEMORY_SIZE],
                      LoadedProgram *program, LoadError *error);

#endif
