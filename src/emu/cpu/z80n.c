// The CPU of the ZX Spectrum Next is a Z80 with more instructions in the ED page.
#include "emu/cpu/relatives.h"

enum { PORT_REGISTER_SELECT = 0x243B, PORT_REGISTER_VALUE = 0x253B, SCREEN = 0x4000 };

static uint8_t mirrored(uint8_t value) {
    unsigned result = 0;
    for (unsigned bit = 0; bit < 8; bit++) {
        result = result << 1 | ((unsigned)value >> bit & 1U);
    }
    return (uint8_t)result;
}

static void shift_left(Z80 *cpu) {
    z80_set_pair(cpu, Z80_DE, (uint16_t)((uint32_t)z80_pair(cpu, Z80_DE) << (cpu->b & 31)));
}

static void shift_right(Z80 *cpu, bool fills_with_ones) {
    const uint64_t fill = fills_with_ones ? UINT64_MAX << 16 : 0;
    z80_set_pair(cpu, Z80_DE, (uint16_t)((fill | z80_pair(cpu, Z80_DE)) >> (cpu->b & 31)));
}

static void rotate_left(Z80 *cpu) {
    const uint32_t shifted = (uint32_t)z80_pair(cpu, Z80_DE) << (cpu->b & 15);
    z80_set_pair(cpu, Z80_DE, (uint16_t)(shifted | shifted >> 16));
}

// The carry is undefined afterwards. Clearing it shows up a program that counts on keeping it.
static void add_a(Z80 *cpu, Z80Pair pair) {
    (void)advance(cpu, pair, cpu->a);
    set_flags(cpu, cpu->f & ~(unsigned)Z80_CF);
}

static void push_immediate(Z80 *cpu) {
    const uint8_t high = fetch(cpu);
    z80_push(cpu, z80_word(high, fetch(cpu)));
}

static void output_byte(Z80 *cpu) {
    port_out(cpu, z80_pair(cpu, Z80_BC), z80_read(cpu, advance(cpu, Z80_HL, 1)));
}

// The machine sees the two writes that a program could make in its place.
static void set_register(Z80 *cpu, bool is_from_a) {
    const uint8_t number = fetch(cpu);
    const uint8_t value = is_from_a ? cpu->a : fetch(cpu);
    port_out(cpu, PORT_REGISTER_SELECT, number);
    port_out(cpu, PORT_REGISTER_VALUE, value);
}

// A screen address has the bits 010 tt lll rrr ccccc: third, line in the cell, row and column.
static uint16_t line_below(uint16_t address) {
    if ((address & 0x0700) != 0x0700) {
        return (uint16_t)(address + 0x0100);
    }
    if ((address & 0x00E0) != 0x00E0) {
        return (uint16_t)((address & 0xF8FF) + 0x0020);
    }
    return (uint16_t)((address & 0xF81F) + 0x0800);
}

static uint16_t pixel_address(unsigned y, unsigned x) {
    return (uint16_t)(SCREEN | (y & 0xC0) << 5 | (y & 0x07) << 8 | (y & 0x38) << 2 | x >> 3);
}

static void jump_by_port(Z80 *cpu) {
    const unsigned entry = port_in(cpu, z80_pair(cpu, Z80_BC));
    jump(cpu, (uint16_t)((cpu->pc & 0xC000U) | entry << 6));
}

// Copies a byte unless it equals A. Bit 4 of the opcode makes that repeat.
static unsigned copy_unless_a(Z80 *cpu, uint8_t opcode, uint16_t source) {
    const uint8_t value = z80_read(cpu, source);
    const uint16_t target = advance(cpu, Z80_DE, 1);
    if (value != cpu->a) {
        z80_write(cpu, target, value);
    }
    if (advance(cpu, Z80_BC, -1) == 1 || !(opcode & 0x10)) {
        return 16;
    }
    cpu->pc -= 2;
    return 21;
}

static uint16_t pattern_address(const Z80 *cpu) {
    return (uint16_t)((z80_pair(cpu, Z80_HL) & 0xFFF8U) | (cpu->e & 7U));
}

static void copy_down_column(Z80 *cpu) {
    z80_write(cpu, z80_pair(cpu, Z80_DE), z80_read(cpu, z80_pair(cpu, Z80_HL)));
    cpu->l++;
    cpu->d = alu_increment(cpu, cpu->d);
}

// Returns 0, and does nothing, for an opcode that is no addition.
static unsigned execute_addition(Z80 *cpu, uint8_t op) {
    const uint16_t hl = z80_pair(cpu, Z80_HL);
    // clang-format off
    switch (op) {
    case 0x23: cpu->a = (uint8_t)(cpu->a << 4 | cpu->a >> 4);            return 8;  // swapnib
    case 0x24: cpu->a = mirrored(cpu->a);                                return 8;  // mirror a
    case 0x27: (void)alu_logic(cpu, cpu->a & fetch(cpu), Z80_HF);        return 11; // test n
    case 0x28: shift_left(cpu);                                          return 8;  // bsla de,b
    case 0x29: shift_right(cpu, cpu->d & 0x80);                          return 8;  // bsra de,b
    case 0x2A: shift_right(cpu, false);                                  return 8;  // bsrl de,b
    case 0x2B: shift_right(cpu, true);                                   return 8;  // bsrf de,b
    case 0x2C: rotate_left(cpu);                                         return 8;  // brlc de,b
    case 0x30: z80_set_pair(cpu, Z80_DE, (uint16_t)(cpu->d * cpu->e));   return 8;  // mul d,e
    case 0x31: add_a(cpu, Z80_HL);                                       return 8;  // add hl,a
    case 0x32: add_a(cpu, Z80_DE);                                       return 8;  // add de,a
    case 0x33: add_a(cpu, Z80_BC);                                       return 8;  // add bc,a
    case 0x34: (void)advance(cpu, Z80_HL, fetch_word(cpu));              return 16; // add hl,nn
    case 0x35: (void)advance(cpu, Z80_DE, fetch_word(cpu));              return 16; // add de,nn
    case 0x36: (void)advance(cpu, Z80_BC, fetch_word(cpu));              return 16; // add bc,nn
    case 0x8A: push_immediate(cpu);                                      return 23; // push nn
    case 0x90: output_byte(cpu);                                         return 16; // outinb
    case 0x91: set_register(cpu, false);                                 return 20; // nextreg n,n
    case 0x92: set_register(cpu, true);                                  return 17; // nextreg n,a
    case 0x93: z80_set_pair(cpu, Z80_HL, line_below(hl));                return 8;  // pixeldn
    case 0x94: z80_set_pair(cpu, Z80_HL, pixel_address(cpu->d, cpu->e)); return 8;  // pixelad
    case 0x95: cpu->a = (uint8_t)(0x80 >> (cpu->e & 7));                 return 8;  // setae
    case 0x98: jump_by_port(cpu);                                        return 13; // jp (c)
    case 0xA5: copy_down_column(cpu);                                    return 14; // ldws
    case 0xA4: case 0xB4: return copy_unless_a(cpu, op, advance(cpu, Z80_HL, 1));   // ldix ldirx
    case 0xAC: case 0xBC: return copy_unless_a(cpu, op, advance(cpu, Z80_HL, -1));  // lddx lddrx
    case 0xB7:            return copy_unless_a(cpu, op, pattern_address(cpu));      // ldpirx
    default:              return 0;
    }
    // clang-format on
}

unsigned z80n_execute(Z80 *cpu, uint8_t last_q) {
    const uint8_t opcode = fetch_opcode(cpu);
    if (opcode == PREFIX_ED) {
        const unsigned t_states = execute_addition(cpu, fetch(cpu));
        if (t_states) {
            refresh(cpu);
            return t_states;
        }
        cpu->pc--; // The Z80's own ED page fetches the opcode again.
    }
    return z80_execute_opcode(cpu, opcode, last_q);
}
