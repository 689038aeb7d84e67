#include "emu/machine/lookahead.h"

// The next key is offered, and a signal noticed, after this many T-states.
enum { STEP_WITH_KEYS = 1024, STEP_WITHOUT_KEYS = 1 << 20 };

static void save(Lookahead *saved, const Machine *machine) {
    if (!saved->machine) {
        saved->machine = ARENA_NEW(&saved->arena, Machine);
        saved->cpm = ARENA_NEW(&saved->arena, Cpm);
        saved->pages = arena_alloc(&saved->arena, machine->paging.size);
    }
    *saved->machine = *machine;
    if (machine->cpm) {
        *saved->cpm = *machine->cpm;
    }
    if (machine->paging.size) {
        memcpy(saved->pages, machine->paging.bytes, machine->paging.size);
    }
}

// The state returns to the place that it came from, so its pointers to itself hold.
static void restore(const Lookahead *saved, Machine *machine) {
    *machine = *saved->machine;
    if (machine->cpm) {
        *machine->cpm = *saved->cpm;
    }
    if (machine->paging.size) {
        memcpy(machine->paging.bytes, saved->pages, machine->paging.size);
    }
}

static bool take_no_key(void *run, uint8_t *key) {
    *key = 0;
    run_end(run, ENDING_DONE);
    return false;
}

static void end_at_output(void *run, uint8_t byte) {
    (void)byte;
    run_end(run, ENDING_DONE);
}

static void cut_off_from_host(Machine *machine, LookaheadInput input) {
    static const char any_line[] = "x\r";
    Console *console = &machine->console;
    console->script = (ConsoleScript){&machine->run, take_no_key, end_at_output, NULL};
    if (input == LOOKAHEAD_NO_KEY) {
        console->count = console->next;
    } else if (input == LOOKAHEAD_ANY_LINE) {
        console->next = 0;
        console->count = strlen(any_line);
        memcpy(console->input, any_line, console->count);
    }
    console->ended = false;
    machine->trace = NULL;
    machine->run.warn = NULL;
    machine->config.limit = UINT64_MAX;
    if (machine->cpm) {
        machine->cpm->only_console = true;
    }
}

Outlook lookahead_run(Lookahead *saved, Machine *machine, LookaheadInput input, uint64_t t_states) {
    Console *console = &machine->console;
    const uint64_t start = machine->cpu.t_states;
    const uint64_t reads = console->reads;
    save(saved, machine);
    cut_off_from_host(machine, input);
    while (machine->cpu.t_states - start < t_states && run_continues(&machine->run)) {
        const bool has_read_line = console->reads > reads && console_is_at_line_start(console);
        const bool has_keys = console->next < console->count && !has_read_line;
        if (has_keys) {
            console_release_key(console, 0);
        }
        const uint64_t left = start + t_states - machine->cpu.t_states;
        const uint64_t step = has_keys ? STEP_WITH_KEYS : STEP_WITHOUT_KEYS;
        machine_run_until(machine, machine->cpu.t_states + (step < left ? step : left));
    }
    const Outlook outlook = {!run_continues(&machine->run), machine->cpu.t_states - start,
                             console->reads - reads};
    restore(saved, machine);
    return outlook;
}
