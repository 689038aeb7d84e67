// The Z80's relatives are built on its core. Each looks at the next instruction, executes it if it
// differs from the Z80's, and otherwise hands it on. This header is private to emu/cpu.
#ifndef EMU_CPU_RELATIVES_H
#define EMU_CPU_RELATIVES_H

#include "emu/cpu/alu.h"
#include "emu/cpu/operands.h"

enum { PREFIX_CB = 0xCB, PREFIX_IX = 0xDD, PREFIX_ED = 0xED, PREFIX_IY = 0xFD };

// Each executes the instruction at PC, and returns its T-states.
unsigned i8080_execute(Z80 *cpu, uint8_t last_q);
unsigned z180_execute(Z80 *cpu, uint8_t last_q);
unsigned z80n_execute(Z80 *cpu, uint8_t last_q);
unsigned r800_execute(Z80 *cpu, uint8_t last_q);

// Executes an opcode that has been fetched as a Z80 does, and returns the Z80's T-states.
unsigned z80_execute_opcode(Z80 *cpu, uint8_t opcode, uint8_t last_q);

// The T-states of an instruction that the Z80 has too. A CPU that lacks it has 0.
typedef struct Times {
    uint8_t i8080;
    uint8_t z180;
    uint8_t r800;
} Times;

// These take the CPU as it is before the instruction, which decides whether it branches or repeats.
Times times_of_unprefixed(const Z80 *cpu, uint8_t opcode);
Times times_of_next(const Z80 *cpu);

static inline uint8_t peek_ahead(const Z80 *cpu, unsigned distance) {
    return z80_read(cpu, (uint16_t)(cpu->pc + distance));
}

static inline bool is_index_prefix(uint8_t opcode) {
    return opcode == PREFIX_IX || opcode == PREFIX_IY;
}

static inline bool is_host_call_next(const Z80 *cpu) {
    return peek_ahead(cpu, 0) == PREFIX_ED && peek_ahead(cpu, 1) == Z80_HOST_CALL &&
           cpu->hooks.trap;
}

// Moves past an ED prefix and the opcode after it.
static inline void skip_extended_opcode(Z80 *cpu) {
    (void)fetch_opcode(cpu);
    (void)fetch_opcode(cpu);
}

#endif
