// ASCII's R800, of the MSX turbo R: a faster Z80 that multiplies.
#include "emu/cpu/relatives.h"

// The carry says that the product needs its high half.
static void set_product_flags(Z80 *cpu, uint32_t product, uint32_t most_in_half) {
    set_flags(cpu, (cpu->f & (FLAGS_YX | Z80_HF | Z80_NF)) | flag_if(product == 0, Z80_ZF) |
                       flag_if(product > most_in_half, Z80_CF));
}

static void multiply_bytes(Z80 *cpu, uint8_t factor) {
    const uint32_t product = (uint32_t)cpu->a * factor;
    z80_set_pair(cpu, Z80_HL, (uint16_t)product);
    set_product_flags(cpu, product, UINT8_MAX);
}

static void multiply_words(Z80 *cpu, uint16_t factor) {
    const uint32_t product = (uint32_t)z80_pair(cpu, Z80_HL) * factor;
    z80_set_pair(cpu, Z80_DE, (uint16_t)(product >> 16));
    z80_set_pair(cpu, Z80_HL, (uint16_t)product);
    set_product_flags(cpu, product, UINT16_MAX);
}

// Returns 0, and does nothing, for an opcode that is no multiplication.
static unsigned multiply(Z80 *cpu, uint8_t op) {
    // clang-format off
    switch (op) {
    case LOW_Y(0xC1):     multiply_bytes(cpu, cpu->bytes[field_y(op)]); return 14; // mulub a,r
    case 0xC3: case 0xF3: multiply_words(cpu, get_rr(cpu, op, Z80_HL)); return 36; // muluw hl,rr
    default:                                                            return 0;
    }
    // clang-format on
}

// The opcodes of the Z80's SLL are those of SLA again. Returns false if the next is another.
static bool shift_left(Z80 *cpu) {
    const bool is_indexed = is_index_prefix(peek_ahead(cpu, 0));
    const uint8_t opcode = peek_ahead(cpu, is_indexed ? 3 : 1);
    if (peek_ahead(cpu, is_indexed ? 1 : 0) != PREFIX_CB || (opcode & 0xF8) != 0x30) {
        return false;
    }
    const Z80Pair index = fetch_opcode(cpu) == PREFIX_IX ? Z80_IX : Z80_IY;
    (void)fetch_opcode(cpu);
    const uint16_t address = at_hl(cpu, is_indexed ? index : Z80_HL);
    if (is_indexed) {
        cpu->pc++;
    }
    if (is_indexed || field_z(opcode) == CODE_AT_HL) {
        z80_write(cpu, address, alu_shift(cpu, SHIFT_SLA, z80_read(cpu, address)));
    } else {
        cpu->bytes[field_z(opcode)] = alu_shift(cpu, SHIFT_SLA, cpu->bytes[field_z(opcode)]);
    }
    return true;
}

unsigned r800_execute(Z80 *cpu, uint8_t last_q) {
    unsigned t_states = peek_ahead(cpu, 0) == PREFIX_ED ? multiply(cpu, peek_ahead(cpu, 1)) : 0;
    if (t_states) {
        skip_extended_opcode(cpu);
        return t_states;
    }
    t_states = times_of_next(cpu).r800;
    if (!shift_left(cpu)) {
        (void)z80_execute_opcode(cpu, fetch_opcode(cpu), last_q);
    }
    return t_states;
}
