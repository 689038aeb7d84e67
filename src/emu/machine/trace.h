// Prints what the CPU is doing: a line for each step, its registers, and its memory.
#ifndef EMU_MACHINE_TRACE_H
#define EMU_MACHINE_TRACE_H

#include "emu/cpu/z80.h"
#include "emu/load/symbol_file.h"
#include "emu/paging/paged_memory.h"
#include "emu/run_state.h"
#include "isa/isa.h"

#include <stdio.h>

typedef struct Trace {
    FILE *stream;
    IsaCpu cpu;
    const SymbolFile *symbols;
    const PagedMemory *paging; // This is zeroed if the machine has no pages.
} Trace;

// Prints the step that `cpu` is about to take, unless it merely stays halted.
void trace_step(const Trace *trace, const Z80 *cpu, RunState *run);

void trace_registers(const Trace *trace, const Z80 *cpu);

// Prints `count` bytes as hexadecimal and text, wrapping round from FFFFh to 0.
void trace_memory(const Trace *trace, const Z80 *cpu, uint16_t address, uint32_t count);

#endif
