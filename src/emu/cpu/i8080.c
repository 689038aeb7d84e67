// Intel's 8080. It moves data and jumps as a Z80 does, so only its flags, its ports and its twelve
// spare opcodes are here. F is S Z 0 H 0 P 1 C, and P is always parity.
#include "emu/cpu/relatives.h"

enum { FLAGS_8080 = FLAGS_SZP | Z80_HF | Z80_CF, ALWAYS_SET = Z80_NF };
enum { OPCODE_NOP = 0x00, OPCODE_JMP = 0xC3, OPCODE_RET = 0xC9, OPCODE_CALL = 0xCD };
enum { OPCODE_OUT = 0xD3, OPCODE_IN = 0xDB };

// The values are those of an opcode's y field.
typedef enum { ADD, ADC, SUB, SBB, ANA, XRA, ORA, CMP } Operation;

static uint8_t add(Z80 *cpu, uint8_t left, uint8_t right, unsigned carry_in) {
    const unsigned sum = left + right + carry_in;
    set_flags(cpu, flags_szyxp(sum) | ((left ^ right ^ sum) & Z80_HF) | sum >> 8);
    return (uint8_t)sum;
}

// The chip adds the complement. It inverts the carry to make a borrow, but not the half carry.
static uint8_t subtract(Z80 *cpu, uint8_t left, uint8_t right, unsigned borrow) {
    const uint8_t difference = add(cpu, left, (uint8_t)~right, borrow ^ 1);
    cpu->f ^= Z80_CF;
    return difference;
}

static void arithmetic(Z80 *cpu, Operation operation, uint8_t operand) {
    const uint8_t a = cpu->a;
    // clang-format off
    switch (operation) {
    case ADD: cpu->a = add(cpu, a, operand, 0);                                          break;
    case ADC: cpu->a = add(cpu, a, operand, carry(cpu));                                 break;
    case SUB: cpu->a = subtract(cpu, a, operand, 0);                                     break;
    case SBB: cpu->a = subtract(cpu, a, operand, carry(cpu));                            break;
    case ANA: cpu->a = alu_logic(cpu, a & operand, flag_if((a | operand) & 8, Z80_HF));  break;
    case XRA: cpu->a = alu_logic(cpu, a ^ operand, 0);                                   break;
    case ORA: cpu->a = alu_logic(cpu, a | operand, 0);                                   break;
    case CMP: (void)subtract(cpu, a, operand, 0);                                        break;
    }
    // clang-format on
}

static uint8_t read_register(const Z80 *cpu, unsigned code) {
    return code == CODE_AT_HL ? z80_read(cpu, z80_pair(cpu, Z80_HL)) : cpu->bytes[code];
}

// INR and DCR leave the carry.
static void count(Z80 *cpu, unsigned code, uint8_t change) {
    const unsigned old_carry = carry(cpu);
    const uint8_t result = add(cpu, read_register(cpu, code), change, 0);
    set_flags(cpu, (cpu->f & ~(unsigned)Z80_CF) | old_carry);
    if (code == CODE_AT_HL) {
        z80_write(cpu, z80_pair(cpu, Z80_HL), result);
    } else {
        cpu->bytes[code] = result;
    }
}

// Executes as a Z80 does, but lets no flag change but the carry.
static void change_only_carry(Z80 *cpu, uint8_t opcode, uint8_t last_q) {
    const uint8_t old_flags = cpu->f;
    (void)z80_execute_opcode(cpu, opcode, last_q);
    set_flags(cpu, (old_flags & ~(unsigned)Z80_CF) | carry(cpu));
}

// A port's number is on both halves of the address bus.
static uint16_t fetch_port(Z80 *cpu) {
    const uint8_t port = fetch(cpu);
    return z80_word(port, port);
}

// The opcodes that Zilog later used are duplicates of others.
static uint8_t usual_opcode(uint8_t opcode) {
    // clang-format off
    switch (opcode) {
    case ANY_Y(0x00):                return OPCODE_NOP;
    case 0xCB:                       return OPCODE_JMP;
    case 0xD9:                       return OPCODE_RET;
    case 0xDD: case 0xED: case 0xFD: return OPCODE_CALL;
    default:                         return opcode;
    }
    // clang-format on
}

static void execute(Z80 *cpu, uint8_t opcode, uint8_t last_q) {
    if ((opcode & 0xC0) == 0x80) {
        arithmetic(cpu, (Operation)field_y(opcode), read_register(cpu, field_z(opcode)));
        return;
    }
    // clang-format off
    switch (opcode) {
    case ANY_Y(0xC6):    arithmetic(cpu, (Operation)field_y(opcode), fetch(cpu)); break; // adi ...
    case ANY_Y(0x04):    count(cpu, field_y(opcode), 1);                          break; // inr
    case ANY_Y(0x05):    count(cpu, field_y(opcode), 0xFF);                       break; // dcr
    case 0x27:           cpu->f &= (uint8_t)~Z80_NF; alu_decimal_adjust(cpu);     break; // daa
    case ANY_PAIR(0x09):                                                                 // dad
    case LOW_Y(0x07):                                                                    // rlc ...
    case 0x2F: case 0x37:                                                                // cma, stc
    case 0x3F:           change_only_carry(cpu, opcode, last_q);                  break; // cmc
    case OPCODE_IN:      cpu->a = port_in(cpu, fetch_port(cpu));                  break;
    case OPCODE_OUT:     port_out(cpu, fetch_port(cpu), cpu->a);                  break;
    default:             (void)z80_execute_opcode(cpu, opcode, last_q);           break;
    }
    // clang-format on
}

static void fix_unused_flags(Z80 *cpu) {
    cpu->f = (uint8_t)((cpu->f & FLAGS_8080) | ALWAYS_SET);
}

unsigned i8080_execute(Z80 *cpu, uint8_t last_q) {
    if (is_host_call_next(cpu)) {
        return z80_execute_opcode(cpu, fetch(cpu), last_q);
    }
    const uint8_t opcode = usual_opcode(fetch(cpu));
    const unsigned t_states = times_of_unprefixed(cpu, opcode).i8080;
    fix_unused_flags(cpu); // The caller may have set F, and PUSH PSW shows all of it.
    execute(cpu, opcode, last_q);
    fix_unused_flags(cpu);
    return t_states;
}
