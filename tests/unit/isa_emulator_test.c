// The opcode table and the emulator share no code, so each can check the other. Every encoding is
// executed from seeded random states. What the table claims must hold each time, and what it
// allows (a flag that is affected, a branch that is taken or not) must also be seen to happen.
#include "base/vector.h"
#include "emu/cpu/z80.h"
#include "emu/model.h"
#include "isa/table.h"
#include "opcodes.h"
#include "unit.h"

enum { ORIGIN = 0x4321, TRIALS = 300, MAX_FORMS = 320 };

// Between them, these let every flag vary after an operation with an immediate value.
static const uint8_t OPERANDS[] = {0x00, 0x01, 0x81};

static const uint8_t FLAG_BITS[] = {Z80_SF, Z80_ZF, Z80_HF, Z80_PF, Z80_NF, Z80_CF};

// What the trials of one row have shown. The bytes are sets of flags.
typedef struct Seen {
    uint8_t set, reset, changed;
    bool zero_without_parity; // tells overflow from parity, since zero has even parity
    bool went_on, went_elsewhere;
} Seen;

typedef struct Fixture {
    Z80 cpu;
    uint32_t random;
    uint8_t operand;
    Seen seen[MAX_FORMS];
} Fixture;

// Mostly the values at which flags change and loops end.
static uint8_t random_byte(Fixture *fixture) {
    static const uint8_t EDGES[] = {0x00, 0x00, 0x01, 0x7F, 0x80, 0xFF};
    fixture->random = fixture->random * 1664525 + 1013904223;
    const uint32_t choice = fixture->random >> 29;
    return choice < COUNT_OF(EDGES) ? EDGES[choice] : (uint8_t)(fixture->random >> 16);
}

static uint8_t read_port(void *context, uint16_t port) {
    (void)port;
    return random_byte(context);
}

static void prepare(Fixture *fixture, const uint8_t *bytes) {
    Z80 *cpu = &fixture->cpu;
    for (size_t i = 0; i < sizeof cpu->bytes; i++) {
        cpu->bytes[i] = random_byte(fixture);
    }
    if (cpu->model == MODEL_8080) {
        cpu->f |= Z80_NF; // The bit is always set there.
    }
    cpu->i = random_byte(fixture);
    // Fetches add 2.
    z80_set_r(cpu, (uint8_t)(random_byte(fixture) ^ (fixture->random & 0x100 ? 0x7E : 0)));
    cpu->iff2 = random_byte(fixture) & 1;
    cpu->af_alt = random_byte(fixture);
    cpu->halted = false;
    // MULUW takes SP as a factor.
    cpu->sp = cpu->model == MODEL_R800 && random_byte(fixture) == 1 ? 0 : 0x9000;
    cpu->pc = ORIGIN;
    const int8_t offset = (int8_t)fixture->operand;
    z80_write_word(cpu, cpu->sp, random_byte(fixture));
    z80_write(cpu, z80_pair(cpu, Z80_HL), random_byte(fixture));
    z80_write(cpu, (uint16_t)(z80_pair(cpu, Z80_IX) + offset), random_byte(fixture));
    z80_write(cpu, (uint16_t)(z80_pair(cpu, Z80_IY) + offset), random_byte(fixture));
    memcpy(cpu->memory + ORIGIN, bytes, ISA_MAX_SIZE);
}

static bool flags_agree(const char *flags, uint8_t before, uint8_t after) {
    for (size_t i = 0; i < COUNT_OF(FLAG_BITS); i++) {
        const bool is_set = after & FLAG_BITS[i];
        if ((flags[i] == '-' && ((before ^ after) & FLAG_BITS[i])) || (flags[i] == '0' && is_set) ||
            (flags[i] == '1' && !is_set) || (flags[i] == 'P' && (after & Z80_ZF) && !is_set)) {
            return false;
        }
    }
    return true;
}

// Returns what disagrees with the table, or NULL.
static const char *run_trial(Fixture *fixture, const IsaEncoding *encoding, const uint8_t *bytes) {
    Z80 *cpu = &fixture->cpu;
    Seen *seen = &fixture->seen[encoding->form - ISA_FORMS];
    prepare(fixture, bytes);
    const uint8_t before = cpu->f;
    const unsigned t_states = z80_step(cpu);
    const bool went_on = cpu->pc == ORIGIN + encoding->size;
    if (!went_on && !encoding->branches) {
        return "size";
    }
    if (t_states != (went_on ? encoding->t_states_short : encoding->t_states)) {
        return "T-states";
    }
    seen->went_on |= went_on;
    seen->went_elsewhere |= !went_on;
    if (cpu->pc == ORIGIN) { // the flag column is for when a block instruction is complete
        return NULL;
    }
    seen->set |= cpu->f;
    seen->reset |= (uint8_t)~cpu->f;
    seen->changed |= before ^ cpu->f;
    seen->zero_without_parity |= (cpu->f & (Z80_ZF | Z80_PF)) == Z80_ZF;
    return flags_agree(isa_form_flags(encoding->cpu, encoding->form), before, cpu->f) ? NULL
                                                                                      : "flags";
}

static void run_trials(Fixture *fixture, const IsaEncoding *encoding, const uint8_t *bytes,
                       const char *text) {
    const char *fault = NULL;
    for (size_t trial = 0; trial < TRIALS && !fault; trial++) {
        fault = run_trial(fixture, encoding, bytes);
    }
    ck_assert_msg(!fault, "%s: the emulator disagrees on %s", text, fault);
}

static void check_all_was_seen(IsaCpu cpu, const IsaForm *form, const Seen *seen) {
    const char *flags = isa_form_flags(cpu, form);
    const uint8_t varied = seen->set & seen->reset & seen->changed;
    for (size_t i = 0; i < COUNT_OF(FLAG_BITS); i++) {
        ck_assert_msg(!strchr("*PV", flags[i]) || (varied & FLAG_BITS[i]),
                      "%s %s: flag %zu never varies", form->mnemonic, form->operands, i);
    }
    ck_assert_msg(!strchr(flags, 'V') || seen->zero_without_parity, "%s %s: V is parity",
                  form->mnemonic, form->operands);
    ck_assert_msg(form->traits & JUMP ? seen->went_elsewhere : seen->went_on,
                  "%s %s: JUMP is wrong", form->mnemonic, form->operands);
    ck_assert(!isa_form_t_states(cpu, form)[1] || seen->went_on);
}

static Fixture *new_fixture(Arena *arena) {
    Fixture *fixture = ARENA_NEW(arena, Fixture);
    fixture->cpu.hooks = (Z80Hooks){.context = fixture, .in = read_port};
    return fixture;
}

static const IsaCpu CPUS[] = {CPU_Z80TUBE, CPU_8080, CPU_Z180, CPU_Z80N, CPU_R800};

START_TEST(size_timing_and_flags_agree_for_every_form) {
    const IsaCpu cpu = CPUS[_i];
    Arena arena = {0};
    Fixture *fixture = new_fixture(&arena);
    fixture->cpu.model = model_of(cpu);
    for (size_t i = 0; i < OPCODE_COUNT * COUNT_OF(OPERANDS); i++) {
        uint8_t bytes[ISA_MAX_SIZE];
        fixture->operand = OPERANDS[i / OPCODE_COUNT];
        opcodes_get(i % OPCODE_COUNT, fixture->operand, bytes);
        const IsaDecoded decoded = isa_decode(cpu, bytes, ORIGIN, NULL);
        // A jump by nothing cannot be told from one that is not taken.
        const IsaField *fields = decoded.encoding.fields;
        const bool is_relative = fields[0] == FIELD_RELATIVE || fields[1] == FIELD_RELATIVE;
        if (decoded.mnemonic && !(is_relative && fixture->operand == 0)) {
            run_trials(fixture, &decoded.encoding, bytes, decoded.text);
            const IsaEncoding encoding = opcodes_encode(&decoded, bytes);
            run_trials(fixture, &encoding, bytes, decoded.text);
        }
    }
    for (size_t row = 0; ISA_FORMS[row].mnemonic[0]; row++) {
        ck_assert_uint_lt(row, MAX_FORMS);
        if (isa_cpu_has(cpu, &ISA_FORMS[row])) {
            check_all_was_seen(cpu, &ISA_FORMS[row], &fixture->seen[row]);
        }
    }
    arena_release(&arena);
}
END_TEST

START_TEST(what_decodes_as_data_does_nothing) {
    Arena arena = {0};
    Fixture *with = new_fixture(&arena);
    Fixture *without = new_fixture(&arena);
    for (size_t i = 0; i < OPCODE_COUNT; i++) {
        uint8_t bytes[ISA_MAX_SIZE];
        opcodes_get(i, 0, bytes);
        const IsaDecoded data = isa_decode(CPU_Z80, bytes, ORIGIN, NULL);
        if (data.mnemonic) {
            continue;
        }
        prepare(with, bytes);
        *without = *with;
        without->cpu.hooks.context = without;
        without->cpu.pc += data.size;
        const uint64_t skipped = 4 * (uint64_t)data.size;
        const uint64_t start = with->cpu.t_states;
        const unsigned t_states = z80_step(&without->cpu);
        z80_run(&with->cpu, start + skipped + t_states);
        ck_assert_uint_eq(with->cpu.t_states, start + skipped + t_states);
        ck_assert_uint_eq(with->cpu.pc, without->cpu.pc);
        ck_assert_mem_eq(with->cpu.bytes, without->cpu.bytes, sizeof with->cpu.bytes);
    }
    arena_release(&arena);
}
END_TEST

START_TEST(the_z180_traps_on_all_that_its_table_lacks) {
    Arena arena = {0};
    Fixture *fixture = new_fixture(&arena);
    fixture->cpu.model = MODEL_Z180;
    for (size_t i = 0; i < OPCODE_COUNT; i++) {
        uint8_t bytes[ISA_MAX_SIZE];
        opcodes_get(i, 0, bytes);
        z80_reset(&fixture->cpu);
        prepare(fixture, bytes);
        (void)z80_step(&fixture->cpu);
        const IsaDecoded decoded = isa_decode(CPU_Z180, bytes, ORIGIN, NULL);
        ck_assert_msg(z80_has_trapped(&fixture->cpu) == !decoded.mnemonic, "opcode %zu", i);
    }
    arena_release(&arena);
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("isa_emulator");
    TCase *tests = tcase_create("isa_emulator");
    tcase_set_timeout(tests, 120);
    tcase_add_loop_test(tests, size_timing_and_flags_agree_for_every_form, 0, COUNT_OF(CPUS));
    tcase_add_test(tests, the_z180_traps_on_all_that_its_table_lacks);
    tcase_add_test(tests, what_decodes_as_data_does_nothing);
    suite_add_tcase(suite, tests);
    return suite;
}
