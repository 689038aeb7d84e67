// The CPU is an interpreter that executes a whole instruction at a time. This file has the fetch
// loop, interrupts and the unprefixed opcodes; prefix_cb.h and prefix_ed.c have the other pages.
// DD and FD need no page of their own: they run the same code with IX or IY in the place of HL.
//
// `execute` has one line for each instruction form, with its T-states. For speed, the compiler
// makes a copy of it for each of the 256 opcodes, so that no field is decoded at run time.
//
// Nothing here comes from the assembler's opcode table, so tests can check each against the other.
#include "emu/cpu/z80.h"

#include "emu/cpu/alu.h"
#include "emu/cpu/operands.h"
#include "emu/cpu/prefix_cb.h"
#include "emu/cpu/relatives.h"

enum { OPCODE_CALL = 0xCD };
enum { MODE_1_ADDRESS = 0x38, NMI_ADDRESS = 0x66 };

// Loads and exchanges

static inline uint8_t read_at_hl(Z80 *cpu, Z80Pair hl) {
    return z80_read(cpu, at_hl(cpu, hl));
}

static inline void store_immediate(Z80 *cpu, Z80Pair hl) {
    const uint16_t address = at_hl(cpu, hl);
    z80_write(cpu, address, fetch(cpu));
}

static inline void load_a(Z80 *cpu, uint16_t address) {
    cpu->a = z80_read(cpu, latched(cpu, address));
}

static inline void store_a(Z80 *cpu, uint16_t address) {
    z80_write(cpu, address, cpu->a);
    cpu->memptr = z80_word(cpu->a, (uint8_t)(address + 1));
}

static inline void load_hl(Z80 *cpu, Z80Pair hl) {
    z80_set_pair(cpu, hl, z80_read_word(cpu, latched(cpu, fetch_word(cpu))));
}

static inline void store_hl(Z80 *cpu, Z80Pair hl) {
    z80_write_word(cpu, latched(cpu, fetch_word(cpu)), z80_pair(cpu, hl));
}

// Gives `pair` a new value and returns its old one.
static inline uint16_t exchange(Z80 *cpu, Z80Pair pair, uint16_t value) {
    const uint16_t old = z80_pair(cpu, pair);
    z80_set_pair(cpu, pair, value);
    return old;
}

// Like EXX, this ignores a prefix.
static inline void exchange_de_hl(Z80 *cpu) {
    z80_set_pair(cpu, Z80_DE, exchange(cpu, Z80_HL, z80_pair(cpu, Z80_DE)));
}

static inline void exchange_alternates(Z80 *cpu) {
    cpu->bc_alt = exchange(cpu, Z80_BC, cpu->bc_alt);
    cpu->de_alt = exchange(cpu, Z80_DE, cpu->de_alt);
    cpu->hl_alt = exchange(cpu, Z80_HL, cpu->hl_alt);
}

static inline void exchange_stack_top(Z80 *cpu, Z80Pair hl) {
    cpu->memptr = z80_read_word(cpu, cpu->sp);
    z80_write_word(cpu, cpu->sp, exchange(cpu, hl, cpu->memptr));
}

// Arithmetic

// The values are those of an opcode's y field.
typedef enum { ADD, ADC, SUB, SBC, AND, XOR, OR, CP } AluOpcode;

Z80_INLINE void arithmetic(Z80 *cpu, AluOpcode operation, uint8_t operand) {
    // clang-format off
    switch (operation) {
    case ADD: cpu->a = alu_add(cpu, cpu->a, operand, 0);               break;
    case ADC: cpu->a = alu_add(cpu, cpu->a, operand, carry(cpu));      break;
    case SUB: cpu->a = alu_subtract(cpu, cpu->a, operand, 0);          break;
    case SBC: cpu->a = alu_subtract(cpu, cpu->a, operand, carry(cpu)); break;
    case AND: cpu->a = alu_logic(cpu, cpu->a & operand, Z80_HF);       break;
    case XOR: cpu->a = alu_logic(cpu, cpu->a ^ operand, 0);            break;
    case OR:  cpu->a = alu_logic(cpu, cpu->a | operand, 0);            break;
    case CP:  alu_compare(cpu, operand);                               break;
    }
    // clang-format on
}

static inline void change_memory(Z80 *cpu, Z80Pair hl, uint8_t (*change)(Z80 *, uint8_t)) {
    const uint16_t address = at_hl(cpu, hl);
    z80_write(cpu, address, change(cpu, z80_read(cpu, address)));
}

static inline void count_rr(Z80 *cpu, uint8_t opcode, Z80Pair hl, int change) {
    set_rr(cpu, opcode, hl, (uint16_t)(get_rr(cpu, opcode, hl) + change));
}

static inline void add_hl(Z80 *cpu, Z80Pair hl, uint16_t operand) {
    const uint8_t old_flags = cpu->f;
    z80_set_pair(cpu, hl, alu_wide(cpu, alu_add, latched(cpu, z80_pair(cpu, hl)), operand, 0));
    restore_szp(cpu, old_flags);
}

// Jumps. Where the T-states depend on the condition, the function returns whether it held.

static inline void call(Z80 *cpu, uint16_t address) {
    z80_push(cpu, cpu->pc);
    jump(cpu, address);
}

static inline bool relative_jump_if(Z80 *cpu, bool taken) {
    const int8_t distance = (int8_t)fetch(cpu);
    if (taken) {
        jump(cpu, (uint16_t)(cpu->pc + distance));
    }
    return taken;
}

static inline void jump_if(Z80 *cpu, bool taken) {
    cpu->memptr = fetch_word(cpu);
    if (taken) {
        jump(cpu, cpu->memptr);
    }
}

static inline bool call_if(Z80 *cpu, bool taken) {
    cpu->memptr = fetch_word(cpu);
    if (taken) {
        call(cpu, cpu->memptr);
    }
    return taken;
}

static inline bool return_if(Z80 *cpu, bool taken) {
    if (taken) {
        jump(cpu, z80_pop(cpu));
    }
    return taken;
}

// Ports and control

static inline void input_a(Z80 *cpu) {
    cpu->a = port_in(cpu, latched(cpu, z80_word(cpu->a, fetch(cpu))));
}

static inline void output_a(Z80 *cpu) {
    const uint8_t port = fetch(cpu);
    cpu->memptr = z80_word(cpu->a, (uint8_t)(port + 1));
    port_out(cpu, z80_word(cpu->a, port), cpu->a);
}

static inline void enable_interrupts(Z80 *cpu, bool enabled) {
    cpu->iff1 = enabled;
    cpu->iff2 = enabled;
    cpu->after = enabled ? Z80_AFTER_EI : Z80_AFTER_OTHER;
}

static inline void halt(Z80 *cpu) {
    cpu->halted = true;
    z80_stop(cpu);
}

static unsigned execute_indexed(Z80 *cpu, Z80Pair index, uint8_t last_q);

// Executes an opcode that has been fetched, and returns its T-states without those of a prefix.
Z80_INLINE unsigned execute(Z80 *cpu, uint8_t op, Z80Pair hl, uint8_t last_q) {
    const unsigned y = field_y(op);
    const unsigned z = field_z(op);
    uint8_t *const ry = register_at(cpu, y, hl);
    const uint8_t *const rz = register_at(cpu, z, hl);
    const bool indexed = hl != Z80_HL;
    const unsigned d = indexed ? 8 : 0; // A displacement takes 8 T-states to fetch and add.

    // clang-format off
    switch (op) {
    // 8-bit loads. Beside (ix+d), H and L stay themselves.
    case REG_Z(0x40): case REG_Z(0x48): case REG_Z(0x50): case REG_Z(0x58):
    case REG_Z(0x60): case REG_Z(0x68):
    case REG_Z(0x78): *ry = *rz;                                     return 4;      // ld r,r'
    case REG_Y(0x06): *ry = fetch(cpu);                              return 7;      // ld r,n
    case REG_Y(0x46): cpu->bytes[y] = read_at_hl(cpu, hl);           return 7 + d;  // ld r,(hl)
    case REG_Z(0x70): z80_write(cpu, at_hl(cpu, hl), cpu->bytes[z]); return 7 + d;  // ld (hl),r
    case 0x36:        store_immediate(cpu, hl);           return indexed ? 15 : 10; // ld (hl),n
    case 0x0A:        load_a(cpu, z80_pair(cpu, Z80_BC));            return 7;      // ld a,(bc)
    case 0x1A:        load_a(cpu, z80_pair(cpu, Z80_DE));            return 7;      // ld a,(de)
    case 0x3A:        load_a(cpu, fetch_word(cpu));                  return 13;     // ld a,(nn)
    case 0x02:        store_a(cpu, z80_pair(cpu, Z80_BC));           return 7;      // ld (bc),a
    case 0x12:        store_a(cpu, z80_pair(cpu, Z80_DE));           return 7;      // ld (de),a
    case 0x32:        store_a(cpu, fetch_word(cpu));                 return 13;     // ld (nn),a

    // 16-bit loads and exchanges
    case ANY_PAIR(0x01): set_rr(cpu, op, hl, fetch_word(cpu));                return 10; // ld rr,nn
    case ANY_PAIR(0xC5): z80_push(cpu, z80_pair(cpu, stack_pair(op, hl)));    return 11; // push qq
    case ANY_PAIR(0xC1): z80_set_pair(cpu, stack_pair(op, hl), z80_pop(cpu)); return 10; // pop qq
    case 0x2A: load_hl(cpu, hl);                                     return 16;     // ld hl,(nn)
    case 0x22: store_hl(cpu, hl);                                    return 16;     // ld (nn),hl
    case 0xF9: cpu->sp = z80_pair(cpu, hl);                          return 6;      // ld sp,hl
    case 0x08: cpu->af_alt = exchange(cpu, Z80_AF, cpu->af_alt);     return 4;      // ex af,af'
    case 0xEB: exchange_de_hl(cpu);                                  return 4;      // ex de,hl
    case 0xE3: exchange_stack_top(cpu, hl);                          return 19;     // ex (sp),hl
    case 0xD9: exchange_alternates(cpu);                             return 4;      // exx

    // 8-bit arithmetic and logic
    case REG_Z(0x80): arithmetic(cpu, ADD, *rz);                     return 4;      // add a,r
    case REG_Z(0x88): arithmetic(cpu, ADC, *rz);                     return 4;      // adc a,r
    case REG_Z(0x90): arithmetic(cpu, SUB, *rz);                     return 4;      // sub r
    case REG_Z(0x98): arithmetic(cpu, SBC, *rz);                     return 4;      // sbc a,r
    case REG_Z(0xA0): arithmetic(cpu, AND, *rz);                     return 4;      // and r
    case REG_Z(0xA8): arithmetic(cpu, XOR, *rz);                     return 4;      // xor r
    case REG_Z(0xB0): arithmetic(cpu, OR, *rz);                      return 4;      // or r
    case REG_Z(0xB8): arithmetic(cpu, CP, *rz);                      return 4;      // cp r
    case ANY_Y(0x86): arithmetic(cpu, y, read_at_hl(cpu, hl));       return 7 + d;  // ... (hl)
    case ANY_Y(0xC6): arithmetic(cpu, y, fetch(cpu));                return 7;      // ... n
    case REG_Y(0x04): *ry = alu_increment(cpu, *ry);                 return 4;      // inc r
    case REG_Y(0x05): *ry = alu_decrement(cpu, *ry);                 return 4;      // dec r
    case 0x34:        change_memory(cpu, hl, alu_increment);         return 11 + d; // inc (hl)
    case 0x35:        change_memory(cpu, hl, alu_decrement);         return 11 + d; // dec (hl)

    // 16-bit arithmetic
    case ANY_PAIR(0x09): add_hl(cpu, hl, get_rr(cpu, op, hl));       return 11;     // add hl,rr
    case ANY_PAIR(0x03): count_rr(cpu, op, hl, +1);                  return 6;      // inc rr
    case ANY_PAIR(0x0B): count_rr(cpu, op, hl, -1);                  return 6;      // dec rr

    // The accumulator and the carry
    case 0x07: alu_rotate_a(cpu, SHIFT_RLC);                             return 4;  // rlca
    case 0x0F: alu_rotate_a(cpu, SHIFT_RRC);                             return 4;  // rrca
    case 0x17: alu_rotate_a(cpu, SHIFT_RL);                              return 4;  // rla
    case 0x1F: alu_rotate_a(cpu, SHIFT_RR);                              return 4;  // rra
    case 0x27: alu_decimal_adjust(cpu);                                  return 4;  // daa
    case 0x2F: alu_complement(cpu);                                      return 4;  // cpl
    case 0x37: alu_set_carry(cpu, Z80_CF, last_q);                       return 4;  // scf
    case 0x3F: alu_set_carry(cpu, carry(cpu) ? Z80_HF : Z80_CF, last_q); return 4;  // ccf

    // Jumps, calls and returns
    case 0xC3:        jump(cpu, fetch_word(cpu));                    return 10;     // jp nn
    case 0xE9:        cpu->pc = z80_pair(cpu, hl);                   return 4;      // jp (hl)
    case 0x18:        relative_jump_if(cpu, true);                   return 12;     // jr e
    case 0xCD:        call(cpu, fetch_word(cpu));                    return 17;     // call nn
    case ANY_Y(0xC7): call(cpu, (uint16_t)(8 * y));                  return 11;     // rst p
    case 0xC9:        jump(cpu, z80_pop(cpu));                       return 10;     // ret
    case ANY_Y(0xC2): jump_if(cpu, condition(cpu, y));               return 10;     // jp cc,nn
    case LOW_Y(0x20): return relative_jump_if(cpu, condition(cpu, y - 4)) ? 12 : 7; // jr cc,e
    case 0x10:        return relative_jump_if(cpu, --cpu->b != 0)         ? 13 : 8; // djnz e
    case ANY_Y(0xC4): return call_if(cpu, condition(cpu, y))             ? 17 : 10; // call cc,nn
    case ANY_Y(0xC0): return return_if(cpu, condition(cpu, y))            ? 11 : 5; // ret cc

    // Ports and control
    case 0xDB: input_a(cpu);                                         return 11;     // in a,(n)
    case 0xD3: output_a(cpu);                                        return 11;     // out (n),a
    case 0xF3: enable_interrupts(cpu, false);                        return 4;      // di
    case 0xFB: enable_interrupts(cpu, true);                         return 4;      // ei
    case 0x76: halt(cpu);                                            return 4;      // halt
    default:                                                         return 4;      // nop

    // Prefixes
    case 0xCB: return indexed ? execute_indexed_cb(cpu, hl) : execute_cb(cpu);
    case 0xED: return z80_execute_ed(cpu);
    case 0xDD: return execute_indexed(cpu, Z80_IX, last_q);
    case 0xFD: return execute_indexed(cpu, Z80_IY, last_q);
    }
    // clang-format on
}

// Of several prefixes only the last counts. Each of the others is a step of its own, so that even
// a memory full of them cannot keep z80_run past its deadline.
static NEVER_INLINE unsigned execute_indexed(Z80 *cpu, Z80Pair index, uint8_t last_q) {
    const uint8_t next = z80_read(cpu, cpu->pc);
    if (next == PREFIX_IX || next == PREFIX_IY || next == PREFIX_ED) {
        cpu->after = Z80_AFTER_PREFIX;
        return 4;
    }
    return 4 + execute(cpu, fetch_opcode(cpu), index, last_q);
}

unsigned z80_execute_opcode(Z80 *cpu, uint8_t opcode, uint8_t last_q) {
    return execute(cpu, opcode, Z80_HL, last_q);
}

// Clears the state that lasts for only one instruction, and returns the Q that the last one left.
static inline uint8_t begin_step(Z80 *cpu) {
    const uint8_t last_q = cpu->q;
    cpu->q = 0;
    cpu->after = Z80_AFTER_OTHER;
    return last_q;
}

static uint8_t acknowledge(Z80 *cpu) {
    return cpu->hooks.acknowledge ? cpu->hooks.acknowledge(cpu->hooks.context) : Z80_FLOATING_BUS;
}

// Mode 0 executes what the device supplies, two T-states slower than from memory.
static unsigned execute_from_bus(Z80 *cpu, uint8_t opcode, uint8_t last_q) {
    if (opcode != OPCODE_CALL) {
        return 2 + z80_execute_opcode(cpu, opcode, last_q);
    }
    const uint8_t low = acknowledge(cpu);
    call(cpu, z80_word(acknowledge(cpu), low));
    return 2 + 17;
}

static unsigned respond_to_int(Z80 *cpu) {
    if (cpu->after == Z80_AFTER_LD_A_IR) {
        cpu->f &= (uint8_t)~Z80_PF;
    }
    const uint8_t last_q = begin_step(cpu);
    enable_interrupts(cpu, false);
    const uint8_t data = acknowledge(cpu);
    switch (cpu->interrupt_mode) {
    case 0:
        return execute_from_bus(cpu, data, last_q);
    case 1:
        call(cpu, MODE_1_ADDRESS);
        return 13;
    default:
        z80_push(cpu, cpu->pc); // The push comes first, because it may overwrite the vector.
        jump(cpu, z80_read_word(cpu, z80_word(cpu->i, data)));
        return 19;
    }
}

// IFF2 keeps the state that RETN brings back.
static unsigned respond_to_nmi(Z80 *cpu) {
    begin_step(cpu);
    cpu->nmi_pending = false;
    cpu->iff1 = false;
    call(cpu, NMI_ADDRESS);
    return 11;
}

// Such a step fetches no instruction, but it still refreshes memory.
__attribute__((cold, noinline)) static unsigned interrupt_or_stay_halted(Z80 *cpu) {
    refresh(cpu);
    if (!z80_interrupt_due(cpu)) {
        return 4;
    }
    cpu->halted = false;
    return cpu->nmi_pending ? respond_to_nmi(cpu) : respond_to_int(cpu);
}

// The usual case costs a single branch.
static inline bool skips_fetch(const Z80 *cpu) {
    if (__builtin_expect(cpu->any_signal != 0, 0)) {
        return cpu->halted || z80_interrupt_due(cpu);
    }
    return false;
}

// The relatives have a loop of their own, so that the Z80's need not ask for the model.
static NEVER_INLINE void run_relative(Z80 *cpu) {
    static unsigned (*const executors[])(Z80 *, uint8_t) = {
        [MODEL_8080] = i8080_execute,
        [MODEL_Z180] = z180_execute,
        [MODEL_Z80N] = z80n_execute,
        [MODEL_R800] = r800_execute,
    };
    while (cpu->t_states < cpu->deadline) {
        const unsigned t_states = skips_fetch(cpu) ? interrupt_or_stay_halted(cpu)
                                                   : executors[cpu->model](cpu, begin_step(cpu));
        cpu->t_states += t_states;
    }
}

// Executes an opcode that has been read at `*pc`, and returns whether the next can follow at once.
// The time and the PC are handed on, which is sooner than reading them back from memory.
Z80_INLINE bool take_step(Z80 *cpu, uint8_t opcode, uint16_t *pc, uint64_t *now) {
    const uint8_t last_q = begin_step(cpu);
    refresh(cpu);
    cpu->pc = (uint16_t)(*pc + 1);
    *now += execute(cpu, opcode, Z80_HL, last_q);
    *pc = cpu->pc;
    cpu->t_states = *now;
    return __builtin_expect(*now < cpu->deadline && !cpu->any_signal, true);
}

// clang-format off
#define EACH_LOW(DO, high) \
    DO(high##0) DO(high##1) DO(high##2) DO(high##3) DO(high##4) DO(high##5) \
    DO(high##6) DO(high##7) DO(high##8) DO(high##9) DO(high##A) DO(high##B) \
    DO(high##C) DO(high##D) DO(high##E) DO(high##F)
#define EACH_OPCODE(DO) \
    EACH_LOW(DO, 0x0) EACH_LOW(DO, 0x1) EACH_LOW(DO, 0x2) EACH_LOW(DO, 0x3) \
    EACH_LOW(DO, 0x4) EACH_LOW(DO, 0x5) EACH_LOW(DO, 0x6) EACH_LOW(DO, 0x7) \
    EACH_LOW(DO, 0x8) EACH_LOW(DO, 0x9) EACH_LOW(DO, 0xA) EACH_LOW(DO, 0xB) \
    EACH_LOW(DO, 0xC) EACH_LOW(DO, 0xD) EACH_LOW(DO, 0xE) EACH_LOW(DO, 0xF)

#define ADDRESS_OF(op) &&opcode_##op,
#define CODE_OF(op) \
    opcode_##op: \
    if (!take_step(cpu, (op), &pc, &now)) { \
        return; \
    } \
    goto *code[z80_read(cpu, pc)];
// clang-format on

// Executes instructions until the deadline or a signal, and at least one.
//
// Each opcode has a copy of take_step in which it is a constant, and which jumps straight to the
// next one's. A processor predicts those 256 jumps far better than the one of a switch. The address
// of a label is an extension of gcc and clang. `flatten` makes them inline what each copy calls,
// which they would otherwise think too rare.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wpedantic"
// NOLINTNEXTLINE(readability-function-size): it counts the 256 copies
__attribute__((flatten)) static void run_instructions(Z80 *cpu) {
    static const void *const code[] = {EACH_OPCODE(ADDRESS_OF)};
    uint16_t pc = cpu->pc;
    uint64_t now = cpu->t_states;
    goto *code[z80_read(cpu, pc)];
    EACH_OPCODE(CODE_OF)
}
#pragma GCC diagnostic pop

void z80_run(Z80 *cpu, uint64_t deadline) {
    cpu->deadline = deadline;
    if (cpu->model != MODEL_Z80) {
        run_relative(cpu);
        return;
    }
    while (cpu->t_states < cpu->deadline) {
        if (skips_fetch(cpu)) {
            const unsigned t_states = interrupt_or_stay_halted(cpu);
            cpu->t_states += t_states;
        } else {
            run_instructions(cpu);
        }
    }
}

unsigned z80_step(Z80 *cpu) {
    const uint64_t start = cpu->t_states;
    z80_run(cpu, start + 1);
    return (unsigned)(cpu->t_states - start);
}

void z80_reset(Z80 *cpu) {
    begin_step(cpu);
    enable_interrupts(cpu, false);
    z80_set_pair(cpu, Z80_AF, 0xFFFF);
    cpu->sp = 0xFFFF;
    cpu->pc = 0;
    cpu->i = 0;
    z80_set_r(cpu, 0);
    cpu->interrupt_mode = 0;
    cpu->z180 = (Z180State){0};
    cpu->halted = false;
    cpu->nmi_pending = false;
}
