// The CPU goes a step at a time. Only while PC is in the test's own code is there more to do.
#include "testrun/run.h"

enum { STRAY_ZEROS = 32 };

Live trial_live(const Trial *trial) {
    const Z80 *cpu = &trial->cpu;
    // clang-format off
    return (Live){.memory = cpu->memory, .values = {
        [LIVE_A] = cpu->a, [LIVE_F] = cpu->f, [LIVE_AF] = z80_pair(cpu, Z80_AF),
        [LIVE_B] = cpu->b, [LIVE_C] = cpu->c, [LIVE_BC] = z80_pair(cpu, Z80_BC),
        [LIVE_D] = cpu->d, [LIVE_E] = cpu->e, [LIVE_DE] = z80_pair(cpu, Z80_DE),
        [LIVE_H] = cpu->h, [LIVE_L] = cpu->l, [LIVE_HL] = z80_pair(cpu, Z80_HL),
        [LIVE_IXH] = cpu->ixh, [LIVE_IXL] = cpu->ixl, [LIVE_IX] = z80_pair(cpu, Z80_IX),
        [LIVE_IYH] = cpu->iyh, [LIVE_IYL] = cpu->iyl, [LIVE_IY] = z80_pair(cpu, Z80_IY),
        [LIVE_I] = cpu->i, [LIVE_R] = cpu->r, [LIVE_SP] = cpu->sp, [LIVE_PC] = cpu->pc,
        [LIVE_AF_ALT] = cpu->af_alt, [LIVE_BC_ALT] = cpu->bc_alt,
        [LIVE_DE_ALT] = cpu->de_alt, [LIVE_HL_ALT] = cpu->hl_alt,
        [LIVE_SF] = (cpu->f & Z80_SF) != 0, [LIVE_ZF] = (cpu->f & Z80_ZF) != 0,
        [LIVE_HF] = (cpu->f & Z80_HF) != 0, [LIVE_PF] = (cpu->f & Z80_PF) != 0,
        [LIVE_NF] = (cpu->f & Z80_NF) != 0, [LIVE_CF] = (cpu->f & Z80_CF) != 0,
        [LIVE_IFF1] = cpu->iff1, [LIVE_IFF2] = cpu->iff2, [LIVE_IM] = cpu->interrupt_mode,
        [LIVE_CYCLES] = cpu->t_states < INT32_MAX ? (int32_t)cpu->t_states : INT32_MAX,
    }};
    // clang-format on
}

static uint8_t read_port(void *context, uint16_t address) {
    Trial *trial = context;
    uint8_t value = Z80_FLOATING_BUS;
    if (!ports_read(&trial->ports, address, &value)) {
        trial->fault = FAULT_UNFED;
        trial->port = address;
    }
    return value;
}

static void write_port(void *context, uint16_t address, uint8_t value) {
    Trial *trial = context;
    ports_write(&trial->ports, address, value);
}

static Channel *channel_of(Trial *trial, const Statement *statement) {
    trial->port = (uint16_t)(int64_t)statement->arguments->values[0]->value.number;
    return ports_channel(&trial->ports, trial->port);
}

static const Buffer *bytes_of(Trial *trial, const Statement *statement) {
    trial->bytes.size = 0;
    for (size_t i = 1; i < statement->arguments->count; i++) {
        const Expr *item = statement->arguments->values[i];
        if (item->kind == EXPR_STRING) {
            buffer_add(&trial->bytes, item->string.bytes, item->string.size);
        } else {
            buffer_add_byte(&trial->bytes, (uint8_t)(int64_t)item->value.number);
        }
    }
    return &trial->bytes;
}

static Fault check_condition(const Trial *trial, const Expr *condition) {
    const Live live = trial_live(trial);
    int32_t value = 0;
    if (live_evaluate(trial->bench->dialect, condition, &live, &value)) {
        return FAULT_NO_VALUE;
    }
    return value ? FAULT_NONE : FAULT_FALSE;
}

static Fault act(Trial *trial, const Statement *statement) {
    if (statement->kind == STATEMENT_EXPECT) {
        return check_condition(trial, statement->arguments->values[0]);
    }
    Channel *channel = channel_of(trial, statement);
    const Buffer *bytes = bytes_of(trial, statement);
    if (statement->kind == STATEMENT_FEED) {
        return ports_feed(channel, bytes) ? FAULT_NONE : FAULT_OVERFED;
    }
    return ports_check(channel, bytes) ? FAULT_NONE : FAULT_OUTPUT;
}

// Deals with PC's arrival in the test's own code, and returns whether the test goes on.
static bool arrive(Trial *trial, const Spot *spot, int32_t from) {
    const Test *test = trial->script.test;
    const Z80 *cpu = &trial->cpu;
    for (Cue *cue = script_first_cue(&trial->script, cpu, from); cue; cue = cue->next) {
        cue->times++;
        trial->fault = act(trial, cue->statement);
        if (trial->fault) {
            trial->cue = cue;
            return false;
        }
    }
    if (spot->instruction) {
        trial->last_own = spot->instruction;
    }
    return spot != &trial->script.spots[test->size];
}

// Whether a step that began with SP at `old_sp` took its way back from the test's first two bytes.
static bool returned_too_far(const Z80 *cpu, const Test *test, uint16_t old_sp) {
    return old_sp == test->address && cpu->sp == (uint16_t)(old_sp + 2) &&
           cpu->pc == z80_read_word(cpu, old_sp);
}

// Zeros are NOPs, which would slide on into whatever code comes next. Code that a test has copied
// may hold a few.
static bool has_strayed(const Trial *trial) {
    const Z80 *cpu = &trial->cpu;
    unsigned zeros = 0;
    for (uint16_t at = cpu->pc;
         zeros < STRAY_ZEROS && !cpu->memory[at] && !trial->bench->is_programmed[at]; at++) {
        zeros++;
    }
    return zeros == STRAY_ZEROS;
}

static void execute(Trial *trial) {
    Z80 *cpu = &trial->cpu;
    Profile *profile = trial->bench->profile;
    for (int32_t from = SCRIPT_FROM_START; !trial->fault;) {
        const Spot *spot = script_spot(&trial->script, cpu->pc);
        if (spot && !arrive(trial, spot, from)) {
            return;
        }
        if (!spot && has_strayed(trial)) {
            trial->fault = FAULT_STRAY;
            return;
        }
        from = cpu->pc;
        history_record(&trial->history, cpu);
        const uint16_t old_sp = cpu->sp;
        const unsigned t_states = z80_step(cpu);
        if (profile && !spot) {
            profile->executions[from]++;
            profile->t_states[from] += t_states;
        }
        if (cpu->halted) {
            trial->fault = FAULT_HALT;
        } else if (returned_too_far(cpu, trial->script.test, old_sp)) {
            trial->fault = FAULT_RETURN;
        } else if (cpu->t_states > trial->limit) {
            trial->fault = FAULT_LIMIT;
        }
    }
}

static void load(Trial *trial, const Test *test) {
    Z80 *cpu = &trial->cpu;
    memcpy(cpu->memory, trial->bench->image, Z80_MEMORY_SIZE);
    for (const Statement *statement = test->statements; statement; statement = statement->next) {
        for (uint32_t i = 0; statement->bytes && i < statement->size; i++) {
            cpu->memory[(uint16_t)(statement->address + i)] = statement->bytes[i];
        }
        if (statement->kind == STATEMENT_EXPECT_OUT) {
            channel_of(trial, statement);
        }
    }
    cpu->pc = test->address;
    cpu->sp = test->address;
    cpu->hooks = (Z80Hooks){.context = trial, .in = read_port, .out = write_port};
}

static void find_unreached(Trial *trial) {
    for (size_t i = 0; i < trial->script.cues.count && !trial->fault; i++) {
        const Cue *cue = &trial->script.cues.items[i];
        if (!cue->times && cue->statement->kind != STATEMENT_FEED) {
            trial->fault = FAULT_UNREACHED;
            trial->cue = cue;
        }
    }
}

void trial_run(Trial *trial, Arena *arena, const TestBench *bench, const Test *test) {
    memset(trial, 0, sizeof *trial);
    trial->bench = bench;
    trial->script.test = test;
    if (!test->placed) {
        trial->fault = FAULT_NO_ROOM;
        return;
    }
    trial->script = script_prepare(arena, bench->program, test, &bench->labels);
    trial->ports.arena = arena;
    trial->bytes.arena = arena;
    trial->limit = test->limit ? test->limit : bench->limit;
    load(trial, test);
    execute(trial);
    find_unreached(trial);
}
