// The ED page: port access through C, 16-bit arithmetic, the special registers and block
// instructions. The chip decodes it loosely, so several instructions have duplicate encodings.
#include "emu/cpu/alu.h"
#include "emu/cpu/operands.h"

// ED 70, `in f,(c)`, sets the flags and drops the byte.
static void input(Z80 *cpu, unsigned code) {
    const uint8_t value = port_in(cpu, latched(cpu, z80_pair(cpu, Z80_BC)));
    set_flags(cpu, flags_szyxp(value) | carry(cpu));
    if (code != CODE_AT_HL) {
        cpu->bytes[code] = value;
    }
}

// ED 71 sends 0 on an NMOS chip.
static void output(Z80 *cpu, unsigned code) {
    port_out(cpu, latched(cpu, z80_pair(cpu, Z80_BC)), code == CODE_AT_HL ? 0 : cpu->bytes[code]);
}

static void hl_with_carry(Z80 *cpu, AluOperation *operation, uint8_t opcode) {
    const uint16_t hl = latched(cpu, z80_pair(cpu, Z80_HL));
    const uint16_t operand = get_rr(cpu, opcode, Z80_HL);
    z80_set_pair(cpu, Z80_HL, alu_wide(cpu, operation, hl, operand, carry(cpu)));
}

static void store_rr(Z80 *cpu, uint8_t opcode) {
    z80_write_word(cpu, latched(cpu, fetch_word(cpu)), get_rr(cpu, opcode, Z80_HL));
}

static void load_rr(Z80 *cpu, uint8_t opcode) {
    set_rr(cpu, opcode, Z80_HL, z80_read_word(cpu, latched(cpu, fetch_word(cpu))));
}

// RETI too copies IFF2; it differs from RETN only to peripherals that watch the bus.
static void return_from_interrupt(Z80 *cpu) {
    cpu->iff1 = cpu->iff2;
    jump(cpu, z80_pop(cpu));
}

static void set_interrupt_mode(Z80 *cpu, uint8_t opcode) {
    static const uint8_t modes[] = {0, 0, 1, 2};
    cpu->interrupt_mode = modes[field_y(opcode) & 3];
}

static void load_a_from_special(Z80 *cpu, uint8_t value) {
    cpu->a = value;
    set_flags(cpu, flags_szyx(value) | flag_if(cpu->iff2, Z80_PF) | carry(cpu));
    cpu->after = Z80_AFTER_LD_A_IR;
}

// Rotates three digits: the low one of A and the two at (hl).
static void rotate_digits(Z80 *cpu, bool left) {
    const uint16_t address = latched(cpu, z80_pair(cpu, Z80_HL));
    const unsigned byte = z80_read(cpu, address);
    const unsigned digit = cpu->a & 0x0FU;
    if (left) {
        z80_write(cpu, address, (uint8_t)(byte << 4 | digit));
        cpu->a = (uint8_t)((cpu->a & 0xF0U) | byte >> 4);
    } else {
        z80_write(cpu, address, (uint8_t)(digit << 4 | byte >> 4));
        cpu->a = (uint8_t)((cpu->a & 0xF0U) | (byte & 0x0F));
    }
    set_flags(cpu, flags_szyxp(cpu->a) | carry(cpu));
}

// In a block instruction, bit 3 of the opcode chooses the direction and bit 4 makes it repeat.
static int block_direction(uint8_t opcode) {
    return opcode & 0x08 ? -1 : 1;
}

// An instruction repeats by moving PC back onto itself, which leaves bits of PC in Y and X.
static bool repeat_if(Z80 *cpu, uint8_t opcode, bool unfinished) {
    if (!(opcode & 0x10) || !unfinished) {
        return false;
    }
    cpu->pc = latched(cpu, (uint16_t)(cpu->pc - 2));
    set_flags(cpu, (cpu->f & ~(unsigned)FLAGS_YX) | (cpu->pc >> 8 & FLAGS_YX));
    return true;
}

// After a block copy or search, Y is bit 1 and X is bit 3 of an internal sum.
static unsigned block_flags_yx(unsigned sum) {
    return flag_if(sum & 0x02, Z80_YF) | (sum & Z80_XF);
}

// This and the three that follow return whether the instruction repeats.
static bool block_copy(Z80 *cpu, uint8_t opcode) {
    const int direction = block_direction(opcode);
    const uint8_t value = z80_read(cpu, advance(cpu, Z80_HL, direction));
    z80_write(cpu, advance(cpu, Z80_DE, direction), value);
    const bool more = advance(cpu, Z80_BC, -1) != 1;
    set_flags(cpu, (cpu->f & (Z80_SF | Z80_ZF | Z80_CF)) | flag_if(more, Z80_PF) |
                       block_flags_yx(cpu->a + value));
    return repeat_if(cpu, opcode, more);
}

static bool block_search(Z80 *cpu, uint8_t opcode) {
    const int direction = block_direction(opcode);
    const uint8_t value = z80_read(cpu, advance(cpu, Z80_HL, direction));
    const bool more = advance(cpu, Z80_BC, -1) != 1;
    const unsigned old_carry = carry(cpu);
    const unsigned difference = alu_subtract(cpu, cpu->a, value, 0);
    const unsigned half_borrow = cpu->f & Z80_HF ? 1 : 0;
    set_flags(cpu, (cpu->f & (Z80_SF | Z80_ZF | Z80_HF | Z80_NF)) | flag_if(more, Z80_PF) |
                       block_flags_yx(difference - half_borrow) | old_carry);
    cpu->memptr = (uint16_t)(cpu->memptr + direction);
    return repeat_if(cpu, opcode, more && difference != 0);
}

// While a block transfer repeats, B passes through the ALU once more, counting up or down if
// there was a carry. The result is dropped, but it changes H and P/V.
static void adjust_repeating_transfer(Z80 *cpu) {
    const unsigned scratch = cpu->f & Z80_NF ? cpu->b - carry(cpu) : cpu->b + carry(cpu);
    const unsigned parity_change = flag_parity(scratch & 7) ^ Z80_PF;
    set_flags(cpu, ((cpu->f & ~(unsigned)Z80_HF) ^ parity_change) | ((cpu->b ^ scratch) & Z80_HF));
}

// H, C and P/V come from adding the transferred byte to the low byte of an address.
static bool finish_transfer(Z80 *cpu, uint8_t opcode, uint8_t value, uint8_t addend) {
    const unsigned sum = value + addend;
    set_flags(cpu, flags_szyx(cpu->b) | flag_if(value & 0x80, Z80_NF) |
                       flag_if(sum > 0xFF, Z80_HF | Z80_CF) | flag_parity((sum & 7) ^ cpu->b));
    const bool repeats = repeat_if(cpu, opcode, cpu->b != 0);
    if (repeats) {
        adjust_repeating_transfer(cpu);
    }
    return repeats;
}

static bool block_input(Z80 *cpu, uint8_t opcode) {
    const int direction = block_direction(opcode);
    const uint16_t port = z80_pair(cpu, Z80_BC);
    const uint8_t value = port_in(cpu, port);
    z80_write(cpu, advance(cpu, Z80_HL, direction), value);
    cpu->b--;
    cpu->memptr = (uint16_t)(port + direction);
    return finish_transfer(cpu, opcode, value, (uint8_t)cpu->memptr);
}

// Unlike input, output counts B down before it goes on the address bus.
static bool block_output(Z80 *cpu, uint8_t opcode) {
    const int direction = block_direction(opcode);
    const uint8_t value = z80_read(cpu, advance(cpu, Z80_HL, direction));
    cpu->b--;
    const uint16_t port = z80_pair(cpu, Z80_BC);
    port_out(cpu, port, value);
    cpu->memptr = (uint16_t)(port + direction);
    return finish_transfer(cpu, opcode, value, cpu->l);
}

static void unassigned(Z80 *cpu, uint8_t opcode) {
    if (cpu->hooks.trap) {
        cpu->hooks.trap(cpu->hooks.context, opcode);
    }
}

unsigned z80_execute_ed(Z80 *cpu) {
    const uint8_t op = fetch_opcode(cpu);
    // clang-format off
    switch (op) {
    case ANY_Y(0x40):    input(cpu, field_y(op));                  return 12; // in r,(c)
    case ANY_Y(0x41):    output(cpu, field_y(op));                 return 12; // out (c),r
    case ANY_PAIR(0x42): hl_with_carry(cpu, alu_subtract, op);     return 15; // sbc hl,rr
    case ANY_PAIR(0x4A): hl_with_carry(cpu, alu_add, op);          return 15; // adc hl,rr
    case ANY_PAIR(0x43): store_rr(cpu, op);                        return 20; // ld (nn),rr
    case ANY_PAIR(0x4B): load_rr(cpu, op);                         return 20; // ld rr,(nn)
    case ANY_Y(0x44):    cpu->a = alu_subtract(cpu, 0, cpu->a, 0); return 8;  // neg
    case ANY_Y(0x45):    return_from_interrupt(cpu);               return 14; // retn, reti
    case ANY_Y(0x46):    set_interrupt_mode(cpu, op);              return 8;  // im n
    case 0x47:           cpu->i = cpu->a;                          return 9;  // ld i,a
    case 0x4F:           z80_set_r(cpu, cpu->a);                   return 9;  // ld r,a
    case 0x57:           load_a_from_special(cpu, cpu->i);         return 9;  // ld a,i
    case 0x5F:           load_a_from_special(cpu, z80_r(cpu));     return 9;  // ld a,r
    case 0x67:           rotate_digits(cpu, false);                return 18; // rrd
    case 0x6F:           rotate_digits(cpu, true);                 return 18; // rld

    case LOW_Y(0xA0):    return block_copy(cpu, op)   ? 21 : 16; // ldi  ldd  ldir lddr
    case LOW_Y(0xA1):    return block_search(cpu, op) ? 21 : 16; // cpi  cpd  cpir cpdr
    case LOW_Y(0xA2):    return block_input(cpu, op)  ? 21 : 16; // ini  ind  inir indr
    case LOW_Y(0xA3):    return block_output(cpu, op) ? 21 : 16; // outi outd otir otdr

    default:             unassigned(cpu, op);                      return 8;
    }
    // clang-format on
}
