// Remembers the last few instructions that a test executed, to show how it came to fail.
#ifndef TESTRUN_HISTORY_H
#define TESTRUN_HISTORY_H

#include "emu/cpu/z80.h"
#include "isa/isa.h"

enum { HISTORY_LENGTH = 8 };

typedef struct HistoryEntry {
    uint64_t times;
    uint16_t address;
    uint32_t offset;             // On a paged machine, this says which page the address was in.
    uint8_t bytes[ISA_MAX_SIZE]; // The bytes are copied, because code may rewrite itself.
} HistoryEntry;

// A zeroed History is empty.
typedef struct History {
    HistoryEntry ring[HISTORY_LENGTH];
    uint64_t count; // This counts all entries ever made, including those since overwritten.
} History;

// Adds the instruction at PC. The turns of an LDIR share one entry, and so does a slide through
// the NOPs of empty memory, so that neither pushes out the code that led there.
static inline void history_record(History *history, const Z80 *cpu, uint32_t offset) {
    HistoryEntry *last = &history->ring[(history->count - 1) % HISTORY_LENGTH];
    const uint8_t opcode = z80_read(cpu, cpu->pc);
    const bool same_opcode = last->times > 0 && opcode == last->bytes[0];
    const bool is_nop = opcode == 0;
    if (same_opcode && (cpu->pc == last->address || is_nop)) {
        last->times++;
        return;
    }
    HistoryEntry *entry = &history->ring[history->count++ % HISTORY_LENGTH];
    entry->times = 1;
    entry->address = cpu->pc;
    entry->offset = offset;
    for (unsigned i = 0; i < ISA_MAX_SIZE; i++) {
        entry->bytes[i] = z80_read(cpu, (uint16_t)(cpu->pc + i));
    }
}

#endif
