// Zilog's Z180 and Hitachi's HD64180: the added instructions, and the trap on undefined opcodes.
// The registers on the chip are ports, and are left to the machine. Only the one that tells of a
// trap is here, with the one that moves it.
#include "emu/cpu/relatives.h"

enum { PORT_ITC = 0x34, PORT_ICR = 0x3F, ICR_BASE = 0xC0 };
// In ITC, UFO says that the undefined byte was the third opcode and not the second.
enum { ITC_UFO = 0x40, ITC_ENABLES = 0x07, ITC_AT_RESET = 0x39 };
enum { TRAP_T_STATES = 18, TRAP_ADDRESS = 0x0000 };

static uint8_t read_port(Z80 *cpu, uint8_t port) {
    if (port == (cpu->z180.io_base | PORT_ITC)) {
        return cpu->z180.itc_changes ^ ITC_AT_RESET;
    }
    return port_in(cpu, port);
}

// A program can clear TRAP, but cannot set it.
static void write_port(Z80 *cpu, uint8_t port, uint8_t value) {
    Z180State *state = &cpu->z180;
    if (port == (state->io_base | PORT_ITC)) {
        const unsigned kept = state->itc_changes & (ITC_UFO | (value & Z180_ITC_TRAP));
        state->itc_changes = (uint8_t)(kept | ((value ^ ITC_AT_RESET) & ITC_ENABLES));
    } else if (port == (state->io_base | PORT_ICR)) {
        state->io_base = value & ICR_BASE;
    }
    port_out(cpu, port, value);
}

static void input(Z80 *cpu, unsigned code) {
    const uint8_t value = read_port(cpu, fetch(cpu));
    set_flags(cpu, flags_szyxp(value) | carry(cpu));
    if (code != CODE_AT_HL) {
        cpu->bytes[code] = value;
    }
}

static void test(Z80 *cpu, uint8_t left, uint8_t right) {
    (void)alu_logic(cpu, left & right, Z80_HF);
}

static void test_port(Z80 *cpu) {
    const uint8_t mask = fetch(cpu);
    test(cpu, read_port(cpu, cpu->c), mask);
}

static void multiply(Z80 *cpu, uint8_t opcode) {
    const uint16_t factors = get_rr(cpu, opcode, Z80_HL);
    set_rr(cpu, opcode, Z80_HL, (uint16_t)((factors >> 8) * (factors & 0xFF)));
}

// Bit 3 of the opcode chooses the direction, and bit 4 makes it repeat. Returns whether it does.
static bool output_block(Z80 *cpu, uint8_t opcode) {
    const int direction = opcode & 0x08 ? -1 : 1;
    const uint8_t value = z80_read(cpu, advance(cpu, Z80_HL, direction));
    write_port(cpu, cpu->c, value);
    cpu->c = (uint8_t)(cpu->c + direction);
    cpu->b = alu_subtract(cpu, cpu->b, 1, 0);
    set_flags(cpu,
              flags_szyxp(cpu->b) | (cpu->f & (Z80_HF | Z80_CF)) | flag_if(value & 0x80, Z80_NF));
    const bool repeats = (opcode & 0x10) && cpu->b != 0;
    if (repeats) {
        cpu->pc -= 2;
    }
    return repeats;
}

static void go_to_sleep(Z80 *cpu) {
    cpu->halted = true;
    z80_stop(cpu);
}

// The address that is pushed is 1 past the start of the instruction, or 2 with UFO.
static unsigned trap(Z80 *cpu, uint16_t start, bool in_third_opcode) {
    Z180State *state = &cpu->z180;
    state->trap_address = start;
    state->itc_changes = (uint8_t)((state->itc_changes & ITC_ENABLES) | Z180_ITC_TRAP |
                                   flag_if(in_third_opcode, ITC_UFO));
    z80_push(cpu, (uint16_t)(start + (in_third_opcode ? 2 : 1)));
    jump(cpu, TRAP_ADDRESS);
    return TRAP_T_STATES;
}

// Takes an opcode after ED that the Z180 does not share with the Z80.
static unsigned execute_addition(Z80 *cpu) {
    const uint16_t start = cpu->pc;
    const uint8_t op = peek_ahead(cpu, 1);
    const unsigned y = field_y(op);
    skip_extended_opcode(cpu);
    // clang-format off
    switch (op) {
    case ANY_Y(0x00):    input(cpu, y);                                           return 12; // in0
    case REG_Y(0x01):    write_port(cpu, fetch(cpu), cpu->bytes[y]);              return 13; // out0
    case REG_Y(0x04):    test(cpu, cpu->a, cpu->bytes[y]);                        return 7;  // tst r
    case 0x34:           test(cpu, cpu->a, z80_read(cpu, z80_pair(cpu, Z80_HL))); return 10; // tst (hl)
    case 0x64:           test(cpu, cpu->a, fetch(cpu));                           return 9;  // tst n
    case 0x74:           test_port(cpu);                                          return 12; // tstio
    case ANY_PAIR(0x4C): multiply(cpu, op);                                       return 17; // mlt
    case 0x76:           go_to_sleep(cpu);                                        return 8;  // slp
    case LOW_Y(0x83):    return output_block(cpu, op) ? 16 : 14; // otim otdm otimr otdmr
    default:             return trap(cpu, start, false);
    }
    // clang-format on
}

unsigned z180_execute(Z80 *cpu, uint8_t last_q) {
    if (is_host_call_next(cpu)) {
        return z80_execute_opcode(cpu, fetch_opcode(cpu), last_q);
    }
    const unsigned t_states = times_of_next(cpu).z180;
    if (t_states) {
        (void)z80_execute_opcode(cpu, fetch_opcode(cpu), last_q);
        return t_states;
    }
    const uint8_t prefix = peek_ahead(cpu, 0);
    if (prefix == PREFIX_ED) {
        return execute_addition(cpu);
    }
    return trap(cpu, cpu->pc, is_index_prefix(prefix) && peek_ahead(cpu, 1) == PREFIX_CB);
}
