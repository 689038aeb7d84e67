// Arithmetic and logic, with their effect on all eight flag bits. Results are computed wider than
// their register, so that the carry is simply the next bit up. This header is private to emu/cpu.
#ifndef EMU_CPU_ALU_H
#define EMU_CPU_ALU_H

#include "emu/cpu/operands.h"

enum { FLAGS_YX = Z80_YF | Z80_XF, FLAGS_SZP = Z80_SF | Z80_ZF | Z80_PF };

// Flags that come from the ALU pass through Q; those from `pop af` and `ex af,af'` do not.
static inline void set_flags(Z80 *cpu, unsigned flags) {
    cpu->f = (uint8_t)flags;
    cpu->q = (uint8_t)flags;
}

static inline unsigned flag_if(bool is_set, unsigned flag) {
    return is_set ? flag : 0;
}

static inline unsigned carry(const Z80 *cpu) {
    return cpu->f & Z80_CF;
}

// S, Z, Y, X and P depend on nothing but the result, so they are worked out once for each byte. P
// is set for an even number of ones, and bit n of 9669h tells that of the nibble n.
// clang-format off
#define PARITY_OF(byte) ((0x9669 >> (((byte) ^ (byte) >> 4) & 0x0F) & 1) * Z80_PF)
#define FLAGS_OF(byte)  (((byte) & (Z80_SF | FLAGS_YX)) | ((byte) ? 0 : Z80_ZF) | PARITY_OF(byte))
#define FLAGS_4(n)  FLAGS_OF(n), FLAGS_OF((n) + 1),  FLAGS_OF((n) + 2),  FLAGS_OF((n) + 3)
#define FLAGS_16(n) FLAGS_4(n),  FLAGS_4((n) + 4),   FLAGS_4((n) + 8),   FLAGS_4((n) + 12)
#define FLAGS_64(n) FLAGS_16(n), FLAGS_16((n) + 16), FLAGS_16((n) + 32), FLAGS_16((n) + 48)
// clang-format on
static const uint8_t flags_of_byte[] = {FLAGS_64(0), FLAGS_64(64), FLAGS_64(128), FLAGS_64(192)};

// Each of these three looks at the low byte of a result.
static inline unsigned flags_szyxp(unsigned result) {
    return flags_of_byte[result & 0xFF];
}

static inline unsigned flags_szyx(unsigned result) {
    return flags_szyxp(result) & ~(unsigned)Z80_PF;
}

static inline unsigned flag_parity(unsigned result) {
    return flags_szyxp(result) & Z80_PF;
}

// Returns H, V and C after an addition or a subtraction. Bit n of `carries` is the carry into bit
// n, which is the exclusive or of both operands and the result.
static inline unsigned flags_hvc(unsigned carries) {
    const unsigned into_sign = carries >> 7 & 1;
    const unsigned out_of_sign = carries >> 8 & 1;
    return (carries & Z80_HF) | (into_sign ^ out_of_sign) * Z80_PF | out_of_sign * Z80_CF;
}

static inline uint8_t alu_add(Z80 *cpu, unsigned left, unsigned right, unsigned carry_in) {
    const unsigned result = left + right + carry_in;
    set_flags(cpu, flags_szyx(result) | flags_hvc(left ^ right ^ result));
    return (uint8_t)result;
}

static inline uint8_t alu_subtract(Z80 *cpu, unsigned left, unsigned right, unsigned borrow) {
    const unsigned result = left - right - borrow;
    set_flags(cpu, flags_szyx(result) | flags_hvc(left ^ right ^ result) | Z80_NF);
    return (uint8_t)result;
}

static inline uint8_t alu_logic(Z80 *cpu, unsigned result, unsigned half_carry) {
    set_flags(cpu, flags_szyxp(result) | half_carry);
    return (uint8_t)result;
}

// CP takes Y and X from its operand, not from the difference.
static inline void alu_compare(Z80 *cpu, uint8_t operand) {
    alu_subtract(cpu, cpu->a, operand, 0);
    set_flags(cpu, (cpu->f & ~(unsigned)FLAGS_YX) | (operand & FLAGS_YX));
}

static inline uint8_t alu_increment(Z80 *cpu, uint8_t value) {
    const unsigned result = value + 1U;
    set_flags(cpu, flags_szyx(result) | ((value ^ result) & Z80_HF) |
                       flag_if(value == 0x7F, Z80_PF) | carry(cpu));
    return (uint8_t)result;
}

static inline uint8_t alu_decrement(Z80 *cpu, uint8_t value) {
    const unsigned result = value - 1U;
    set_flags(cpu, flags_szyx(result) | ((value ^ result) & Z80_HF) |
                       flag_if(value == 0x80, Z80_PF) | Z80_NF | carry(cpu));
    return (uint8_t)result;
}

// The chip does 16-bit arithmetic a byte at a time, so the flags are those of the high byte.
typedef uint8_t AluOperation(Z80 *cpu, unsigned left, unsigned right, unsigned carry_in);

static inline uint16_t alu_wide(Z80 *cpu, AluOperation *operation, uint16_t left, uint16_t right,
                                unsigned carry_in) {
    const uint8_t low = operation(cpu, left & 0xFFU, right & 0xFFU, carry_in);
    const uint8_t high = operation(cpu, left >> 8, right >> 8, carry(cpu));
    if (low != 0) {
        set_flags(cpu, cpu->f & ~(unsigned)Z80_ZF);
    }
    return z80_word(high, low);
}

// `add hl,rr` and the rotations of A leave S, Z and P/V as they were in `old_flags`.
static inline void restore_szp(Z80 *cpu, uint8_t old_flags) {
    set_flags(cpu, (old_flags & FLAGS_SZP) | (cpu->f & ~(unsigned)FLAGS_SZP));
}

// The values are those of an opcode's y field. The even ones shift to the left.
typedef enum {
    SHIFT_RLC,
    SHIFT_RRC,
    SHIFT_RL,
    SHIFT_RR,
    SHIFT_SLA,
    SHIFT_SRA,
    SHIFT_SLL,
    SHIFT_SRL,
} Shift;

static inline unsigned bit_shifted_in(const Z80 *cpu, Shift shift, uint8_t value) {
    switch (shift) {
    case SHIFT_RLC:
    case SHIFT_SRA:
        return value >> 7;
    case SHIFT_RRC:
        return value & 1;
    case SHIFT_RL:
    case SHIFT_RR:
        return carry(cpu);
    case SHIFT_SLL:
        return 1;
    default:
        return 0;
    }
}

Z80_INLINE uint8_t alu_shift(Z80 *cpu, Shift shift, uint8_t value) {
    const bool left = shift % 2 == 0;
    const unsigned in = bit_shifted_in(cpu, shift, value);
    const unsigned out = left ? value >> 7 : value & 1;
    const unsigned result = left ? ((unsigned)value << 1) | in : (value >> 1) | (in << 7);
    set_flags(cpu, flags_szyxp(result) | out * Z80_CF);
    return (uint8_t)result;
}

static inline void alu_rotate_a(Z80 *cpu, Shift shift) {
    const uint8_t old_flags = cpu->f;
    cpu->a = alu_shift(cpu, shift, cpu->a);
    restore_szp(cpu, old_flags);
}

static inline void alu_decimal_adjust(Z80 *cpu) {
    const bool fix_low = (cpu->f & Z80_HF) || (cpu->a & 0x0F) > 9;
    const bool fix_high = (cpu->f & Z80_CF) || cpu->a > 0x99;
    const unsigned correction = (fix_low ? 0x06U : 0) | (fix_high ? 0x60U : 0);
    const unsigned result = cpu->f & Z80_NF ? cpu->a - correction : cpu->a + correction;
    set_flags(cpu, flags_szyxp(result) | ((cpu->a ^ result) & Z80_HF) | (cpu->f & Z80_NF) |
                       flag_if(fix_high, Z80_CF));
    cpu->a = (uint8_t)result;
}

static inline void alu_complement(Z80 *cpu) {
    cpu->a = (uint8_t)~cpu->a;
    set_flags(cpu, (cpu->f & (FLAGS_SZP | Z80_CF)) | (cpu->a & FLAGS_YX) | Z80_HF | Z80_NF);
}

// SCF and CCF copy Y and X from A, but also keep the old ones unless the instruction before
// computed flags. This is the only way in which Q shows.
static inline void alu_set_carry(Z80 *cpu, unsigned carry_or_half, uint8_t last_q) {
    const unsigned yx = ((last_q ^ cpu->f) | cpu->a) & FLAGS_YX;
    set_flags(cpu, (cpu->f & FLAGS_SZP) | yx | carry_or_half);
}

#endif
