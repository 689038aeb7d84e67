// Puts our core and libz80ex into the same seeded random states, lets both take the same steps,
// and compares registers, memory, port traffic and T-states. Where the two are known to differ,
// a function called allow_* names the difference and covers only the state that it touches.
#include "base/vector.h"
#include "emu/cpu/z80.h"
#include "unit.h"

#include <string.h>
#include <z80ex/z80ex.h>

enum { STATES_AN_OPCODE = 40, INTERRUPT_STATES = 20000, MAX_CODE = 5 };
enum { FLAGS_YX = Z80_YF | Z80_XF };

// What each CPU sees of the world, and what it has done to it.
typedef struct Bus {
    uint8_t input;
    uint8_t vector[3];
    size_t vector_reads;
    uint64_t traffic; // a hash
} Bus;

typedef struct Rig {
    uint64_t seed;
    uint8_t code[MAX_CODE];
    Z80 ours;
    Bus our_bus;
    Z80EX_CONTEXT *theirs;
    Bus their_bus;
    uint8_t their_memory[Z80_MEMORY_SIZE];
} Rig;

static uint16_t random_word(Rig *rig) {
    rig->seed = rig->seed * 6364136223846793005U + 1442695040888963407U;
    return (uint16_t)(rig->seed >> 40);
}

// Carries and overflows need values that uniform bytes seldom have.
static uint8_t random_byte(Rig *rig) {
    static const uint8_t edges[] = {0x00, 0x01, 0x0F, 0x10, 0x7F, 0x80, 0x99, 0xFF};
    const uint16_t word = random_word(rig);
    return word >> 14 ? (uint8_t)word : edges[word % COUNT_OF(edges)];
}

static uint8_t bus_in(void *context, uint16_t port) {
    Bus *bus = context;
    bus->traffic = bus->traffic * 0x2000003 + port + 1;
    return bus->input;
}

static void bus_out(void *context, uint16_t port, uint8_t value) {
    Bus *bus = context;
    bus->traffic = bus->traffic * 0x2000003 + port + ((value + 2U) << 16);
}

static uint8_t bus_acknowledge(void *context) {
    Bus *bus = context;
    return bus->vector[bus->vector_reads++ % COUNT_OF(bus->vector)];
}

static Z80EX_BYTE their_read(Z80EX_CONTEXT *cpu, Z80EX_WORD address, int m1, void *memory) {
    (void)cpu;
    (void)m1;
    return ((const uint8_t *)memory)[address];
}

static void their_write(Z80EX_CONTEXT *cpu, Z80EX_WORD address, Z80EX_BYTE value, void *memory) {
    (void)cpu;
    ((uint8_t *)memory)[address] = value;
}

static Z80EX_BYTE their_in(Z80EX_CONTEXT *cpu, Z80EX_WORD port, void *bus) {
    (void)cpu;
    return bus_in(bus, port);
}

static void their_out(Z80EX_CONTEXT *cpu, Z80EX_WORD port, Z80EX_BYTE value, void *bus) {
    (void)cpu;
    bus_out(bus, port, value);
}

static Z80EX_BYTE their_acknowledge(Z80EX_CONTEXT *cpu, void *bus) {
    (void)cpu;
    return bus_acknowledge(bus);
}

static void rig_open(Rig *rig, uint64_t seed) {
    memset(rig, 0, sizeof *rig);
    rig->seed = seed;
    rig->ours.hooks = (Z80Hooks){
        .context = &rig->our_bus, .in = bus_in, .out = bus_out, .acknowledge = bus_acknowledge};
    rig->theirs = z80ex_create(their_read, rig->their_memory, their_write, rig->their_memory,
                               their_in, &rig->their_bus, their_out, &rig->their_bus,
                               their_acknowledge, &rig->their_bus);
    for (size_t i = 0; i < Z80_MEMORY_SIZE; i++) {
        rig->ours.memory[i] = rig->their_memory[i] = random_byte(rig);
    }
}

typedef struct Register {
    const char *name;
    Z80_REG_T id;
    uint16_t ours;
} Register;

typedef struct Registers {
    Register items[18];
} Registers;

static Registers our_registers(const Z80 *cpu) {
    return (Registers){{
        {"AF", regAF, z80_pair(cpu, Z80_AF)},
        {"BC", regBC, z80_pair(cpu, Z80_BC)},
        {"DE", regDE, z80_pair(cpu, Z80_DE)},
        {"HL", regHL, z80_pair(cpu, Z80_HL)},
        {"IX", regIX, z80_pair(cpu, Z80_IX)},
        {"IY", regIY, z80_pair(cpu, Z80_IY)},
        {"AF'", regAF_, cpu->af_alt},
        {"BC'", regBC_, cpu->bc_alt},
        {"DE'", regDE_, cpu->de_alt},
        {"HL'", regHL_, cpu->hl_alt},
        {"SP", regSP, cpu->sp},
        {"PC", regPC, (uint16_t)(cpu->pc - cpu->halted)}, // libz80ex keeps PC on the HALT
        {"I", regI, cpu->i},
        {"R", regR, z80_r(cpu) & 0x7F},
        {"bit 7 of R", regR7, z80_r(cpu) & 0x80},
        {"IM", regIM, cpu->interrupt_mode},
        {"IFF1", regIFF1, cpu->iff1},
        {"IFF2", regIFF2, cpu->iff2},
    }};
}

static uint16_t their_register(const Rig *rig, Z80_REG_T id) {
    const uint16_t value = z80ex_get_reg(rig->theirs, id);
    if (id == regR) {
        return value & 0x7F;
    }
    return id == regR7 ? value & 0x80 : value;
}

static void put_code(Rig *rig, const uint8_t *code, size_t size) {
    for (size_t i = 0; i < size; i++) {
        const uint16_t address = (uint16_t)(rig->ours.pc + i);
        rig->ours.memory[address] = rig->their_memory[address] = code[i];
    }
}

static void expect_equal(const Rig *rig, const char *what, uint64_t ours, uint64_t theirs) {
    if (ours != theirs) {
        ck_abort_msg("after %02X %02X %02X %02X, %s is %llX but libz80ex has %llX", rig->code[0],
                     rig->code[1], rig->code[2], rig->code[3], what, (unsigned long long)ours,
                     (unsigned long long)theirs);
    }
}

static void compare(const Rig *rig) {
    const Registers registers = our_registers(&rig->ours);
    for (size_t i = 0; i < COUNT_OF(registers.items); i++) {
        const Register *item = &registers.items[i];
        expect_equal(rig, item->name, item->ours, their_register(rig, item->id));
    }
    expect_equal(rig, "HALT", rig->ours.halted, z80ex_doing_halt(rig->theirs) != 0);
    expect_equal(rig, "the port traffic", rig->our_bus.traffic, rig->their_bus.traffic);
    expect_equal(rig, "a difference in memory",
                 memcmp(rig->ours.memory, rig->their_memory, Z80_MEMORY_SIZE) != 0, false);
}

// Each goes on to the end of an instruction, however many prefixes it has.
static void step_both(Rig *rig) {
    unsigned ours = 0;
    unsigned theirs = 0;
    do {
        ours += z80_step(&rig->ours);
    } while (rig->ours.after == Z80_AFTER_PREFIX);
    do {
        theirs += (unsigned)z80ex_step(rig->theirs);
    } while (z80ex_last_op_type(rig->theirs) != 0);
    expect_equal(rig, "the T-state count", ours, theirs);
}

// libz80ex has no call to set MEMPTR, so both first run `ld a,(nn)`, which does.
static void randomise(Rig *rig) {
    Z80 *cpu = &rig->ours;
    z80_reset(cpu);
    z80ex_reset(rig->theirs);
    for (size_t i = 0; i < COUNT_OF(cpu->bytes); i++) {
        cpu->bytes[i] = random_byte(rig);
    }
    uint16_t *const words[] = {&cpu->af_alt, &cpu->bc_alt, &cpu->de_alt,
                               &cpu->hl_alt, &cpu->sp,     &cpu->pc};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        const uint8_t high = random_byte(rig);
        *words[i] = z80_word(high, random_byte(rig));
    }
    cpu->i = random_byte(rig);
    z80_set_r(cpu, random_byte(rig));
    cpu->interrupt_mode = (uint8_t)(random_word(rig) % 3);
    cpu->iff2 = random_word(rig) % 4 != 0;
    cpu->iff1 = cpu->iff2 && random_word(rig) % 4 != 0;
    const Registers registers = our_registers(cpu);
    for (size_t i = 0; i < COUNT_OF(registers.items); i++) {
        z80ex_set_reg(rig->theirs, registers.items[i].id, registers.items[i].ours);
    }
    rig->our_bus = rig->their_bus = (Bus){.input = random_byte(rig)};
    const uint16_t address = random_word(rig);
    put_code(rig, (const uint8_t[]){0x3A, (uint8_t)address, (uint8_t)(address >> 8)}, 3);
    step_both(rig);
    for (size_t i = 0; i < MAX_CODE; i++) {
        rig->code[i] = random_byte(rig);
    }
}

static void take_our_flags(Rig *rig, unsigned mask) {
    const unsigned af = (their_register(rig, regAF) & ~mask) | (rig->ours.f & mask);
    z80ex_set_reg(rig->theirs, regAF, (uint16_t)af);
}

// The opcode, with ED before it if it is on that page; 0 for the CB page.
static unsigned opcode_of(const Rig *rig) {
    size_t at = 0;
    while (at < MAX_CODE - 2 && (rig->code[at] == 0xDD || rig->code[at] == 0xFD)) {
        at++;
    }
    if (rig->code[at] == 0xED) {
        return 0xED00U | rig->code[at + 1];
    }
    return rig->code[at] == 0xCB ? 0 : rig->code[at];
}

// libz80ex has no Q, and takes Y and X from A alone.
static void allow_scf_and_ccf_without_q(Rig *rig) {
    if (opcode_of(rig) == 0x37 || opcode_of(rig) == 0x3F) {
        take_our_flags(rig, FLAGS_YX);
    }
}

// libz80ex gives a block instruction that repeats the flags of one that has finished, and leaves
// MEMPTR alone when a transfer repeats. Returns whether MEMPTR differs.
static bool allow_repeat_without_side_effects(Rig *rig, unsigned t_states) {
    const bool repeats = (opcode_of(rig) & 0xFFF4) == 0xEDB0 && t_states % 4 == 21 % 4;
    const bool transfers = opcode_of(rig) & 2;
    if (repeats) {
        take_our_flags(rig, transfers ? FLAGS_YX | Z80_HF | Z80_PF : FLAGS_YX);
    }
    return repeats && transfers;
}

// libz80ex works out MEMPTR for `in b,(c)` and `in c,(c)` after the register has changed.
static bool allow_memptr_from_new_bc(const Rig *rig) {
    return opcode_of(rig) == 0xED40 || opcode_of(rig) == 0xED48;
}

// Returns whether MEMPTR should agree.
static bool run_code(Rig *rig) {
    const uint64_t start = rig->ours.t_states;
    put_code(rig, rig->code, MAX_CODE);
    step_both(rig);
    allow_scf_and_ccf_without_q(rig);
    const unsigned t_states = (unsigned)(rig->ours.t_states - start);
    const bool differs = allow_repeat_without_side_effects(rig, t_states);
    compare(rig);
    return !differs && !allow_memptr_from_new_bc(rig);
}

// `bit 0,(hl)` shows two of its bits.
static void compare_memptr(Rig *rig) {
    if (!rig->ours.halted) {
        put_code(rig, (const uint8_t[]){0xCB, 0x46}, 2);
    }
    step_both(rig);
    compare(rig);
}

typedef struct Page {
    uint8_t prefix[2];
    size_t prefix_size;
    size_t opcode_at;
} Page;

static const Page PAGES[] = {
    {{0}, 0, 0},          {{0xCB}, 1, 1},       {{0xED}, 1, 1},       {{0xDD}, 1, 1},
    {{0xFD}, 1, 1},       {{0xDD, 0xCB}, 2, 3}, {{0xFD, 0xCB}, 2, 3}, {{0xDD, 0xFD}, 2, 2},
    {{0xFD, 0xDD}, 2, 2}, {{0xDD, 0xED}, 2, 2},
};

static void choose_code(Rig *rig, const Page *page, uint8_t opcode) {
    memcpy(rig->code, page->prefix, page->prefix_size);
    rig->code[page->opcode_at] = opcode;
    if (rig->code[3] == 0xDD || rig->code[3] == 0xFD || rig->code[3] == 0xED) {
        rig->code[4] = 0x23; // ends a chain of prefixes
    }
}

START_TEST(every_opcode_of_a_page_agrees) {
    Rig rig;
    rig_open(&rig, (uint64_t)_i);
    for (unsigned i = 0; i < 256 * STATES_AN_OPCODE; i++) {
        randomise(&rig);
        choose_code(&rig, &PAGES[_i], (uint8_t)i);
        if (run_code(&rig)) {
            compare_memptr(&rig);
        }
    }
    z80ex_destroy(rig.theirs);
}
END_TEST

// Half are the instructions that bear on interrupts: EI, DI, HALT, `ld a,i`, `ld a,r`, RETN.
static void run_code_before_interrupt(Rig *rig) {
    static const uint8_t telling[][2] = {{0xFB},       {0xF3},       {0x76},
                                         {0xED, 0x57}, {0xED, 0x5F}, {0xED, 0x45}};
    randomise(rig);
    const size_t choice = random_word(rig) % (2 * COUNT_OF(telling));
    if (choice < COUNT_OF(telling)) {
        memcpy(rig->code, telling[choice], sizeof telling[choice]);
    }
    run_code(rig);
}

START_TEST(maskable_interrupts_agree_in_every_mode) {
    Rig rig;
    rig_open(&rig, 100);
    for (unsigned i = 0; i < INTERRUPT_STATES; i++) {
        run_code_before_interrupt(&rig);
        for (size_t j = 0; j < COUNT_OF(rig.our_bus.vector); j++) {
            rig.our_bus.vector[j] = random_byte(&rig);
        }
        if (rig.ours.interrupt_mode == 0) { // a CALL or any RST
            rig.our_bus.vector[0] = i % 4 ? rig.our_bus.vector[0] | 0xC7 : 0xCD;
        }
        rig.their_bus = rig.our_bus;
        rig.ours.int_line = true;
        const unsigned ours = z80_interrupt_due(&rig.ours) ? z80_step(&rig.ours) : 0;
        rig.ours.int_line = false;
        expect_equal(&rig, "the time to take INT", ours, (unsigned)z80ex_int(rig.theirs));
        compare(&rig);
        if (ours) {
            compare_memptr(&rig);
        }
    }
    z80ex_destroy(rig.theirs);
}
END_TEST

// libz80ex makes NMI wait after EI, as INT does; Zilog's manual delays only INT.
static bool allow_nmi_delayed_by_ei(const Rig *rig) {
    return rig->ours.after == Z80_AFTER_EI;
}

START_TEST(non_maskable_interrupts_agree) {
    Rig rig;
    rig_open(&rig, 200);
    for (unsigned i = 0; i < INTERRUPT_STATES; i++) {
        run_code_before_interrupt(&rig);
        if (allow_nmi_delayed_by_ei(&rig)) {
            continue;
        }
        rig.ours.nmi_pending = true;
        expect_equal(&rig, "the time to take NMI", z80_step(&rig.ours),
                     (unsigned)z80ex_nmi(rig.theirs));
        compare(&rig);
        compare_memptr(&rig);
    }
    z80ex_destroy(rig.theirs);
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("z80ex");
    TCase *tests = tcase_create("z80ex");
    tcase_add_loop_test(tests, every_opcode_of_a_page_agrees, 0, COUNT_OF(PAGES));
    tcase_add_test(tests, maskable_interrupts_agree_in_every_mode);
    tcase_add_test(tests, non_maskable_interrupts_agree);
    suite_add_tcase(suite, tests);
    return suite;
}
