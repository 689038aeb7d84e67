// The CB page: shifts and single bits. It is regular, so the opcode's fields are all it needs. It
// is a header, private to z80.c, so that its commonest forms take no call.
#ifndef EMU_CPU_PREFIX_CB_H
#define EMU_CPU_PREFIX_CB_H

#include "emu/cpu/alu.h"
#include "emu/cpu/operands.h"

typedef enum { GROUP_SHIFT, GROUP_BIT, GROUP_RES, GROUP_SET } Group;

static inline Group group_of(uint8_t opcode) {
    return (Group)(opcode >> 6);
}

Z80_INLINE void test_bit(Z80 *cpu, uint8_t opcode, uint8_t value, unsigned yx_source) {
    const unsigned bit = value & (1U << field_y(opcode));
    set_flags(cpu, (bit & Z80_SF) | flag_if(bit == 0, Z80_ZF | Z80_PF) | (yx_source & FLAGS_YX) |
                       Z80_HF | carry(cpu));
}

Z80_INLINE uint8_t modify(Z80 *cpu, uint8_t opcode, uint8_t value) {
    const unsigned mask = 1U << field_y(opcode);
    switch (group_of(opcode)) {
    case GROUP_RES:
        return (uint8_t)(value & ~mask);
    case GROUP_SET:
        return (uint8_t)(value | mask);
    default:
        return alu_shift(cpu, (Shift)field_y(opcode), value);
    }
}

static NEVER_INLINE unsigned execute_on_memory(Z80 *cpu, uint8_t opcode, uint16_t address) {
    if (group_of(opcode) == GROUP_BIT) {
        // Y and X come from MEMPTR here, which is the only way for a program to observe it.
        test_bit(cpu, opcode, z80_read(cpu, address), cpu->memptr >> 8);
        return 12;
    }
    const uint8_t result = modify(cpu, opcode, z80_read(cpu, address));
    z80_write(cpu, address, result);
    // The undocumented forms such as `rlc (ix+d),b` also copy the result to a register.
    if (field_z(opcode) != CODE_AT_HL) {
        cpu->bytes[field_z(opcode)] = result;
    }
    return 15;
}

Z80_INLINE void execute_on_register(Z80 *cpu, uint8_t opcode, uint8_t *operand) {
    if (group_of(opcode) == GROUP_BIT) {
        test_bit(cpu, opcode, *operand, *operand);
    } else {
        *operand = modify(cpu, opcode, *operand);
    }
}

// This is called after the CB is fetched, and counts its T-states too.
//
// For speed, each usual shift has a case that passes it as a constant, and so gets code of its own.
static inline unsigned execute_cb(Z80 *cpu) {
    const uint8_t opcode = fetch_opcode(cpu);
    if (field_z(opcode) == CODE_AT_HL) {
        return execute_on_memory(cpu, opcode, z80_pair(cpu, Z80_HL));
    }
    uint8_t *operand = &cpu->bytes[field_z(opcode)];
    // clang-format off
    switch (opcode & 0xF8) {
    case 0x00: execute_on_register(cpu, 0x00, operand);   break; // rlc
    case 0x08: execute_on_register(cpu, 0x08, operand);   break; // rrc
    case 0x10: execute_on_register(cpu, 0x10, operand);   break; // rl
    case 0x18: execute_on_register(cpu, 0x18, operand);   break; // rr
    case 0x20: execute_on_register(cpu, 0x20, operand);   break; // sla
    case 0x28: execute_on_register(cpu, 0x28, operand);   break; // sra
    case 0x38: execute_on_register(cpu, 0x38, operand);   break; // srl
    default:   execute_on_register(cpu, opcode, operand); break;
    }
    // clang-format on
    return 8;
}

// In DD CB d op the displacement comes first, and the opcode is read as data, with no refresh.
static inline unsigned execute_indexed_cb(Z80 *cpu, Z80Pair index) {
    const uint16_t address = at_hl(cpu, index);
    return 4 + execute_on_memory(cpu, fetch(cpu), address);
}

#endif
