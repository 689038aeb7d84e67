// Loads a program into the memory of a paged machine.
#ifndef EMU_LOAD_PAGED_H
#define EMU_LOAD_PAGED_H

#include "emu/load/program.h"
#include "emu/paging/paged_memory.h"

// Each of these makes the machine's memory in `paging`, and connects it to the CPU.

// The file fills the pages in order. A cartridge sets PC as its machine would.
bool paged_load_image(Arena *arena, FileContents file, MachineKind machine, PagedMemory *paging,
                      Z80 *cpu, LoadError *error);

// Moves a program that was loaded into the CPU's own 64 KB to where the machine has its addresses.
void paged_load_flat(Arena *arena, const LoadedProgram *program, MachineKind machine,
                     PagedMemory *paging, Z80 *cpu);

// A Spectrum's .sna of either size, and the Next's .nex, also set the registers.
bool paged_load_sna(Arena *arena, FileContents file, MachineKind machine, PagedMemory *paging,
                    Z80 *cpu, LoadError *error);
bool paged_load_nex(Arena *arena, FileContents file, PagedMemory *paging, Z80 *cpu,
                    LoadError *error);

#endif
