// Finds the operands of instructions. This header is private to emu/cpu.
//
// An opcode has the bits xx yyy zzz. The fields y and z each name a register, a condition or an
// operation, and the top two bits of y name a register pair.
// A parameter called `hl` is the pair that stands for HL: IX or IY after a DD or FD prefix.
#ifndef EMU_CPU_OPERANDS_H
#define EMU_CPU_OPERANDS_H

#include "emu/cpu/z80.h"

// This forces the inlining of the few functions on which the emulator's speed depends.
#ifdef __OPTIMIZE__
#define Z80_INLINE static inline __attribute__((always_inline))
#else
#define Z80_INLINE static inline
#endif

// These make case labels for a family of opcodes: `case ANY_PAIR(0x01):` is 01h, 11h, 21h and 31h.
// A register is B, C, D, E, H, L or A; code 6, which is (hl), is left for a case of its own.
// clang-format off
#define ANY_PAIR(op) (op): case (op) + 0x10: case (op) + 0x20: case (op) + 0x30
#define LOW_Y(op)    (op): case (op) + 0x08: case (op) + 0x10: case (op) + 0x18
#define ANY_Y(op)    LOW_Y(op): case LOW_Y((op) + 0x20)
#define REG_Y(op)    LOW_Y(op): case (op) + 0x20: case (op) + 0x28: case (op) + 0x38
#define REG_Z(op)    (op): case (op) + 1: case (op) + 2: case (op) + 3: \
                     case (op) + 4: case (op) + 5: case (op) + 7
// clang-format on

enum { CODE_H = 4, CODE_L = 5, CODE_AT_HL = 6, CODE_SP = 3 };

static inline unsigned field_y(uint8_t opcode) {
    return opcode >> 3 & 7;
}

static inline unsigned field_z(uint8_t opcode) {
    return opcode & 7;
}

static inline unsigned field_pair(uint8_t opcode) {
    return opcode >> 4 & 3;
}

// Every opcode fetch refreshes a row of memory.
static inline void refresh(Z80 *cpu) {
    cpu->refreshes++;
}

static inline uint8_t fetch(Z80 *cpu) {
    return z80_read(cpu, cpu->pc++);
}

static inline uint8_t fetch_opcode(Z80 *cpu) {
    refresh(cpu);
    return fetch(cpu);
}

static inline uint16_t fetch_word(Z80 *cpu) {
    const uint16_t word = z80_read_word(cpu, cpu->pc);
    cpu->pc += 2;
    return word;
}

static inline uint8_t *register_at(Z80 *cpu, unsigned code, Z80Pair hl) {
    const bool is_half_of_hl = code == CODE_H || code == CODE_L;
    return &cpu->bytes[is_half_of_hl ? hl + (code - CODE_H) : code];
}

// PUSH and POP number the pairs BC, DE, HL, AF.
static inline Z80Pair stack_pair(uint8_t opcode, Z80Pair hl) {
    const Z80Pair pair = (Z80Pair)(2 * field_pair(opcode));
    return pair == Z80_HL ? hl : pair;
}

// All other instructions number them BC, DE, HL, SP.
static inline uint16_t get_rr(const Z80 *cpu, uint8_t opcode, Z80Pair hl) {
    return field_pair(opcode) == CODE_SP ? cpu->sp : z80_pair(cpu, stack_pair(opcode, hl));
}

static inline void set_rr(Z80 *cpu, uint8_t opcode, Z80Pair hl, uint16_t value) {
    if (field_pair(opcode) == CODE_SP) {
        cpu->sp = value;
    } else {
        z80_set_pair(cpu, stack_pair(opcode, hl), value);
    }
}

// Adds `change` to a pair, and returns the value that the pair had before.
static inline uint16_t advance(Z80 *cpu, Z80Pair pair, int change) {
    const uint16_t value = z80_pair(cpu, pair);
    z80_set_pair(cpu, pair, (uint16_t)(value + change));
    return value;
}

// Returns the address that (hl) or (ix+d) stands for. For (ix+d), it fetches the displacement.
static inline uint16_t at_hl(Z80 *cpu, Z80Pair hl) {
    if (hl == Z80_HL) {
        return z80_pair(cpu, Z80_HL);
    }
    cpu->memptr = (uint16_t)(z80_pair(cpu, hl) + (int8_t)fetch(cpu));
    return cpu->memptr;
}

// Most instructions that take an address or a port leave the one after it in MEMPTR.
static inline uint16_t latched(Z80 *cpu, uint16_t address) {
    cpu->memptr = (uint16_t)(address + 1);
    return address;
}

// The codes are NZ, Z, NC, C, PO, PE, P, M: each flag has one for clear and then one for set.
static inline bool condition(const Z80 *cpu, unsigned code) {
    static const uint8_t flags[] = {Z80_ZF, Z80_CF, Z80_PF, Z80_SF};
    const bool is_set = cpu->f & flags[code >> 1];
    const bool wants_set = code & 1;
    return is_set == wants_set;
}

static inline void jump(Z80 *cpu, uint16_t address) {
    cpu->pc = address;
    cpu->memptr = address;
}

static inline uint8_t port_in(Z80 *cpu, uint16_t port) {
    return cpu->hooks.in ? cpu->hooks.in(cpu->hooks.context, port) : Z80_FLOATING_BUS;
}

static inline void port_out(Z80 *cpu, uint16_t port, uint8_t value) {
    if (cpu->hooks.out) {
        cpu->hooks.out(cpu->hooks.context, port, value);
    }
}

// This is called after the ED is fetched, and counts its T-states too.
unsigned z80_execute_ed(Z80 *cpu);

#endif
