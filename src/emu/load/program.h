// Loads a program into the Z80's memory from a raw binary (binary.c) or Intel HEX (hex.c).
//
// The loaders in this folder take a file's contents and not its path, so that tests and the fuzzer
// need no files. They print nothing: they stop at the first mistake and describe it in a LoadError.
#ifndef EMU_LOAD_PROGRAM_H
#define EMU_LOAD_PROGRAM_H

#include "emu/cpu/z80.h"
#include "emu/load/error.h"
#include "host/files.h"

// The addresses that a loaded program occupies. It always has at least one byte.
typedef struct LoadedProgram {
    uint16_t first;
    uint16_t last;
    uint16_t entry; // This equals `first`, unless the file gives a start address.
} LoadedProgram;

bool program_load_binary(FileContents file, uint16_t address, uint8_t memory[Z80_MEMORY_SIZE],
                         LoadedProgram *program, LoadError *error);

bool program_looks_like_hex(FileContents file);

// Takes record types 00 to 05 and verifies every checksum. Changes the file's contents.
bool program_load_hex(Arena *arena, FileContents file, uint8_t memory[Z80_MEMORY_SIZE],
                      LoadedProgram *program, LoadError *error);

#endif
