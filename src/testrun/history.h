// The last few instructions that a test executed.
#ifndef TESTRUN_HISTORY_H
#define TESTRUN_HISTORY_H

#include "emu/cpu/z80.h"
#include "isa/isa.h"

enum { HISTORY_LENGTH = 8 };

typedef struct Executed {
    uint64_t times;
    uint16_t address;
    uint8_t bytes[ISA_MAX_SIZE]; // as they were then, for code may rewrite itself
} Executed;

// A zeroed History is empty.
typedef struct History {
    Executed ring[HISTORY_LENGTH];
    uint64_t count; // of all entries ever made
} History;

// Adds the instruction at PC. The turns of an LDIR share one entry, and so does a slide through
// the NOPs of empty memory, so that neither pushes out the code that led there.
static inline void history_record(History *history, const Z80 *cpu) {
    Executed *last = &history->ring[(history->count - 1) % HISTORY_LENGTH];
    const uint8_t opcode = cpu->memory[cpu->pc];
    if ((cpu->pc == last->address || opcode == 0) && opcode == last->bytes[0] && last->times) {
        last->times++;
        return;
    }
    Executed *entry = &history->ring[history->count++ % HISTORY_LENGTH];
    entry->times = 1;
    entry->address = cpu->pc;
    for (unsigned i = 0; i < ISA_MAX_SIZE; i++) {
        entry->bytes[i] = cpu->memory[(uint16_t)(cpu->pc + i)];
    }
}

#endif
