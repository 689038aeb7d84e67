// The CPU is single-stepped, so that a fault is caught at the instruction that causes it.
// Directives are looked for only while PC is in the test's own code.
#include "testrun/run.h"

#include "base/limits.h"
#include "emu/model.h"

#include <stdlib.h>

enum { EMPTY_MEMORY_ZEROS = 32, MOST_STACK = 256, PORTS_PER_WORK = 8 };

static uint8_t read_memory(const void *cpu, uint16_t address) {
    return z80_read(cpu, address);
}

Live test_run_live(const TestRun *run) {
    const Z80 *cpu = &run->cpu;
    // clang-format off
    return (Live){.memory = cpu, .read = read_memory, .values = {
        [LIVE_A] = cpu->a, [LIVE_F] = cpu->f, [LIVE_AF] = z80_pair(cpu, Z80_AF),
        [LIVE_B] = cpu->b, [LIVE_C] = cpu->c, [LIVE_BC] = z80_pair(cpu, Z80_BC),
        [LIVE_D] = cpu->d, [LIVE_E] = cpu->e, [LIVE_DE] = z80_pair(cpu, Z80_DE),
        [LIVE_H] = cpu->h, [LIVE_L] = cpu->l, [LIVE_HL] = z80_pair(cpu, Z80_HL),
        [LIVE_IXH] = cpu->ixh, [LIVE_IXL] = cpu->ixl, [LIVE_IX] = z80_pair(cpu, Z80_IX),
        [LIVE_IYH] = cpu->iyh, [LIVE_IYL] = cpu->iyl, [LIVE_IY] = z80_pair(cpu, Z80_IY),
        [LIVE_I] = cpu->i, [LIVE_R] = z80_r(cpu), [LIVE_SP] = cpu->sp, [LIVE_PC] = cpu->pc,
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

static void count_search_of_ports(TestRun *run) {
    run->work += run->ports.channels.count / PORTS_PER_WORK;
}

static uint8_t read_port(void *context, uint16_t address) {
    TestRun *run = context;
    uint8_t value = Z80_FLOATING_BUS;
    count_search_of_ports(run);
    if (!paged_read_port(&run->memory, address, &value) &&
        !ports_read(&run->ports, address, &value)) {
        run->fault = FAULT_NO_INPUT;
        run->port = address;
    }
    return value;
}

static void write_port(void *context, uint16_t address, uint8_t value) {
    TestRun *run = context;
    count_search_of_ports(run);
    paged_write_port(&run->memory, address, value);
    ports_write(&run->ports, address, value);
}

// A program that ends with a warm boot goes back to the test, as it would to the command processor.
static void call_system(void *context, uint8_t opcode) {
    TestRun *run = context;
    RunState *state = &run->system.state;
    const Statement *call = run->last_test_instruction;
    cpm_trap(&run->system.cpm, opcode);
    if (run->system.is_starved) {
        run->fault = FAULT_NO_INPUT;
        run->port = PORT_CONSOLE;
    } else if (state->ending == ENDING_FAILURE) {
        run->fault = FAULT_SYSTEM;
    } else if (state->ending == ENDING_DONE && call) {
        state->ending = ENDING_NONE;
        run->cpu.pc = (uint16_t)(call->address + call->size);
        run->cpu.sp = run->test_sp;
    }
}

static Channel *channel_of(TestRun *run, const Statement *statement) {
    run->port = (uint16_t)(int64_t)statement->arguments->values[0]->value.number;
    if (statement->arguments->variant) {
        run->port = PORT_CONSOLE;
    }
    count_search_of_ports(run);
    return ports_channel(&run->ports, run->port);
}

static const Buffer *bytes_of(TestRun *run, const Statement *statement) {
    run->bytes.size = 0;
    for (size_t i = 1; i < statement->arguments->count; i++) {
        const Expr *item = statement->arguments->values[i];
        if (item->kind == EXPR_STRING) {
            buffer_add(&run->bytes, item->string.bytes, item->string.size);
        } else {
            buffer_add_byte(&run->bytes, (uint8_t)(int64_t)item->value.number);
        }
    }
    return &run->bytes;
}

static Fault check_condition(const TestRun *run, const Expr *condition) {
    const Live live = test_run_live(run);
    int32_t value = 0;
    if (live_evaluate(run->suite->dialect, condition, &live, &value)) {
        return FAULT_NO_VALUE;
    }
    return value ? FAULT_NONE : FAULT_FALSE;
}

static Fault execute_directive(TestRun *run, const Statement *statement) {
    if (statement->kind == STATEMENT_EXPECT) {
        return check_condition(run, statement->arguments->values[0]);
    }
    Channel *channel = channel_of(run, statement);
    const Buffer *bytes = bytes_of(run, statement);
    if (statement->kind == STATEMENT_FEED) {
        return ports_feed(channel, bytes) ? FAULT_NONE : FAULT_INPUT_FULL;
    }
    return ports_check(channel, bytes) ? FAULT_NONE : FAULT_OUTPUT;
}

// Executes the directives at an address of the test's own code. Returns false if one of them fails
// or the test has reached its end.
static bool enter_test_code(TestRun *run, const ScriptEntry *entry, int32_t from) {
    const Test *test = run->script.test;
    const Z80 *cpu = &run->cpu;
    run->work += entry->work;
    for (TestDirective *directive = script_first_directive(&run->script, cpu, from); directive;
         directive = directive->next) {
        directive->times++;
        run->fault = execute_directive(run, directive->statement);
        if (run->fault) {
            run->directive = directive;
            return false;
        }
    }
    if (entry->instruction) {
        run->last_test_instruction = entry->instruction;
        run->test_sp = cpu->sp;
    }
    return entry != &run->script.entries[test->size];
}

// The stack starts just below the test's code, so a RET on an empty stack pops the test's first two
// bytes. Returns whether the step that began with SP at `old_sp` did that.
static bool returned_from_test(const Z80 *cpu, const Test *test, uint16_t old_sp) {
    return old_sp == test->address && cpu->sp == (uint16_t)(old_sp + 2) &&
           cpu->pc == z80_read_word(cpu, old_sp);
}

// Zeros are NOPs, so execution would slide through empty memory into whatever code comes next.
// Only a long run of them counts, because code that a test has copied there may hold a few.
static bool is_in_empty_memory(const TestRun *run) {
    const Z80 *cpu = &run->cpu;
    for (unsigned i = 0; i < EMPTY_MEMORY_ZEROS; i++) {
        const uint16_t address = (uint16_t)(cpu->pc + i);
        if (z80_read(cpu, address) != 0 || run->suite->image.is_programmed[address]) {
            return false;
        }
    }
    return true;
}

int test_jump_compare(const void *left, const void *right) {
    const uintptr_t first = (uintptr_t)((const BankedJump *)left)->statement;
    const uintptr_t second = (uintptr_t)((const BankedJump *)right)->statement;
    return (first > second) - (first < second);
}

// Takes the instruction that has just been executed. One that the program has patched may have gone
// elsewhere than to its label.
static void check_bank(TestRun *run, const Statement *instruction) {
    const Program *program = run->suite->program;
    if (run->cpu.pc == (uint16_t)(instruction->address + instruction->size)) {
        return;
    }
    const BankedJump key = {.statement = instruction};
    const BankedJump *jump = bsearch(&key, program->banked_jumps.items, program->banked_jumps.count,
                                     sizeof key, test_jump_compare);
    if (jump && (uint16_t)(run->cpu.pc - (int64_t)jump->label->value.number) < Z80_BLOCK_SIZE &&
        test_image_hides(&run->suite->image, &run->memory, jump->label)) {
        run->fault = FAULT_WRONG_BANK;
        run->label = jump->label;
    }
}

// The test's code and stack are no part of the program, which cannot know to spare them. So when it
// switches the page under them, they move to the new page, at addresses that it has no use for.
static void follow_paging(TestRun *run) {
    const Test *test = run->script.test;
    const uint32_t lowest = test->address > MOST_STACK ? test->address - MOST_STACK : 0;
    const uint32_t end = test->address + test->size;
    const uint32_t start =
        run->cpu.sp >= lowest && run->cpu.sp < test->address ? run->cpu.sp : test->address;
    const Z80Map *map = run->cpu.map;
    for (uint32_t block = lowest / Z80_BLOCK_SIZE; block <= end / Z80_BLOCK_SIZE; block++) {
        const uint8_t *old = run->own_blocks[block];
        run->own_blocks[block] = map->read[block];
        for (uint32_t at = start; old != map->read[block] && at < end; at++) {
            if (at / Z80_BLOCK_SIZE != block) {
                continue;
            }
            if (!map->write[block]) {
                run->fault = FAULT_PAGED_OUT;
                return;
            }
            map->write[block][at % Z80_BLOCK_SIZE] = old[at % Z80_BLOCK_SIZE];
        }
    }
}

// `own` is the entry for PC if that is in the test's own code, and else NULL.
static void step(TestRun *run, const ScriptEntry *own) {
    const TestSuite *suite = run->suite;
    Z80 *cpu = &run->cpu;
    const bool checks_banks = suite->program->banked_jumps.count > 0;
    ProfileEntry *counted = NULL;
    if (!own && (checks_banks || suite->is_profiled)) {
        counted = test_image_instruction(&suite->image, &run->memory, cpu->pc);
    }
    // A test has no firmware, and may store stand-ins for its routines there.
    run->memory.firmware_is_writable = own != NULL;
    const unsigned t_states = z80_step(cpu);
    const Statement *instruction = own ? own->instruction : NULL;
    if (counted) {
        counted->executions++;
        counted->t_states += t_states;
        instruction = counted->statement;
    }
    if (checks_banks && instruction) {
        check_bank(run, instruction);
    }
    if (cpu->map) {
        follow_paging(run);
    }
}

static void execute(TestRun *run) {
    Z80 *cpu = &run->cpu;
    for (int32_t from = SCRIPT_FROM_START; !run->fault;) {
        const ScriptEntry *entry = script_entry(&run->script, cpu->pc);
        if (entry && !enter_test_code(run, entry, from)) {
            return;
        }
        if (!entry && is_in_empty_memory(run)) {
            run->fault = FAULT_NO_CODE;
            return;
        }
        from = cpu->pc;
        history_record(&run->history, cpu,
                       cpu->map ? paged_offset_of(&run->memory, cpu->pc) : cpu->pc);
        const uint16_t old_sp = cpu->sp;
        step(run, entry);
        if (cpu->halted) {
            run->fault = FAULT_HALT;
        } else if (returned_from_test(cpu, run->script.test, old_sp)) {
            run->fault = FAULT_RETURN;
        } else if (cpu->t_states > run->limit) {
            run->fault = FAULT_LIMIT;
        } else if (run->work > run->work_limit) {
            run->fault = FAULT_WORK;
        }
    }
}

static void load(TestRun *run, const Test *test) {
    Z80 *cpu = &run->cpu;
    test_image_copy(&run->suite->image, &run->memory, cpu);
    memcpy(run->own_blocks, run->memory.map.read, sizeof run->own_blocks);
    cpu->hooks = (Z80Hooks){.context = run, .in = read_port, .out = write_port};
    if (run->suite->program->machine == MACHINE_CPM) {
        test_system_boot(&run->system, cpu, &run->ports);
        cpu->hooks.trap = call_system;
    }
    for (const Statement *statement = test->statements; statement; statement = statement->next) {
        for (uint32_t i = 0; statement->bytes && i < statement->size; i++) {
            z80_write(cpu, (uint16_t)(statement->address + i), statement->bytes[i]);
        }
        if (statement->kind == STATEMENT_EXPECT_OUT) {
            // A port keeps output only once its channel is open, so that must happen first.
            channel_of(run, statement);
        }
    }
    cpu->model = model_of(test->cpu);
    cpu->pc = test->address;
    cpu->sp = test->address;
}

static void find_unreached(TestRun *run) {
    for (size_t i = 0; i < run->script.directives.count && !run->fault; i++) {
        const TestDirective *directive = &run->script.directives.items[i];
        if (!directive->times && directive->statement->kind != STATEMENT_FEED) {
            run->fault = FAULT_UNREACHED;
            run->directive = directive;
        }
    }
}

void test_run_execute(TestRun *run, Arena *arena, const TestSuite *suite, const Test *test) {
    memset(run, 0, sizeof *run);
    run->suite = suite;
    run->script.test = test;
    if (!test->placed) {
        run->fault = FAULT_NO_ROOM;
        return;
    }
    run->script = script_prepare(arena, suite->program, test, &suite->labels);
    run->ports.arena = arena;
    run->bytes.arena = arena;
    run->limit = test->limit ? test->limit : suite->limit;
    run->work_limit = run->limit / 2 > LIMIT_WORK ? run->limit / 2 : LIMIT_WORK;
    load(run, test);
    execute(run);
    find_unreached(run);
}
