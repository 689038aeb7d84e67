// The machine runs in slices of emulated time. After each slice, the scheduler works out from the
// console's counters whether the program is waiting for a key, and releases one if it is.
//
// Slices are short just after a key, because the program will soon want another. They then double
// in length, so that a program that is only computing loses no speed to these checks.
#include "emu/machine/scheduler.h"

#include "emu/machine/slow_poll.h"
#include "host/timer.h"

// These times are in T-states.
enum {
    SHORTEST_SLICE = 256,
    LONGEST_SLICE = 1 << 20,
    // Polls that come this close together leave the program no time for other work.
    BUSY_POLL_SPACING = 256,
    // A program that has never been seen to wait gets a key this often while it works.
    SHORT_KEY_INTERVAL = 100000,
    // A program that has been seen to wait will probably do so again, and gets keys far less often.
    LONG_KEY_INTERVAL = 500000000,
    // After the end of input, a waiting program has this long to print more before the run ends.
    FINAL_SILENCE = 50000000,
};

// The first key after a wait is held back for longer still, so that the break checks of a long
// computation do not consume input that was meant for later.
static const uint64_t FIRST_KEY_INTERVAL = 20 * (uint64_t)LONG_KEY_INTERVAL;

enum { BUSY_POLL_COUNT = 64, IDLE_WAIT_MS = 10, SLICES_PER_SECOND = 100 };

// What the program did about input during a slice.
typedef enum {
    ACTIVITY_IGNORING, // It would not notice a key.
    ACTIVITY_WORKING,  // It would notice a key, but has other work to do.
    ACTIVITY_WAITING,  // It does little but wait for a key, though it may yet go on by itself.
    ACTIVITY_BLOCKED,  // It can do nothing until a key comes.
} Activity;

typedef struct Scheduler {
    Machine *machine;
    uint64_t slice;
    uint64_t key_interval; // A working program gets a key after this many T-states without one.
    uint64_t last_key_time;
    uint64_t last_io_time;
    double wall_time; // With a set clock rate, the slices so far should end at this real time.
    SlowPoll slow_poll;
    uint8_t memory_before[Z80_MEMORY_SIZE];
} Scheduler;

// The CPU state that steers a program. R and the clock are left out, because they change even in
// a loop that does nothing.
typedef struct Registers {
    uint16_t values[14];
} Registers;

static Registers registers_of(const Z80 *cpu) {
    return (Registers){{cpu->pc, cpu->sp, z80_pair(cpu, Z80_AF), z80_pair(cpu, Z80_BC),
                        z80_pair(cpu, Z80_DE), z80_pair(cpu, Z80_HL), z80_pair(cpu, Z80_IX),
                        z80_pair(cpu, Z80_IY), cpu->af_alt, cpu->bc_alt, cpu->de_alt, cpu->hl_alt,
                        cpu->iff1, cpu->halted}};
}

// Single-steps for a while, and returns true as soon as the registers are back at their present
// values.
static bool registers_recur(Scheduler *scheduler) {
    Machine *machine = scheduler->machine;
    const Registers before = registers_of(&machine->cpu);
    const uint64_t deadline = machine->cpu.t_states + SHORTEST_SLICE + scheduler->slice / 64;
    while (machine->cpu.t_states < deadline && run_continues(&machine->run)) {
        machine_run_until(machine, machine->cpu.t_states + 1);
        const Registers now = registers_of(&machine->cpu);
        if (memcmp(&now, &before, sizeof now) == 0) {
            return true;
        }
    }
    return false;
}

static const uint8_t *block_at(const Z80 *cpu, size_t address) {
    return cpu->map ? cpu->map->read[address / Z80_BLOCK_SIZE] : cpu->memory + address;
}

static void remember_memory(Scheduler *scheduler) {
    for (size_t at = 0; at < Z80_MEMORY_SIZE; at += Z80_BLOCK_SIZE) {
        memcpy(scheduler->memory_before + at, block_at(&scheduler->machine->cpu, at),
               Z80_BLOCK_SIZE);
    }
}

static bool memory_has_changed(const Scheduler *scheduler) {
    const Z80 *cpu = &scheduler->machine->cpu;
    for (size_t at = 0; at < Z80_MEMORY_SIZE; at += Z80_BLOCK_SIZE) {
        if (memcmp(scheduler->memory_before + at, block_at(cpu, at), Z80_BLOCK_SIZE) != 0) {
            return true;
        }
    }
    return false;
}

// Returns whether the program is in a loop that changes nothing, and that a key would end.
static bool is_in_idle_loop(Scheduler *scheduler) {
    const Machine *machine = scheduler->machine;
    const Console *console = &machine->console;
    // A working program fails this first check, and so does not pay for the copy of memory.
    if (!registers_recur(scheduler)) {
        return false;
    }
    const uint64_t polls = console->polls;
    const uint64_t writes = console->writes;
    remember_memory(scheduler);
    if (!registers_recur(scheduler) || console->writes > writes) {
        return false;
    }
    const bool notices_keys = console->polls > polls || machine_key_can_interrupt(machine);
    return notices_keys && !memory_has_changed(scheduler);
}

// `polls` and `wrote` describe the slice that has just ended.
static Activity classify_activity(Scheduler *scheduler, uint64_t polls, bool wrote) {
    const Machine *machine = scheduler->machine;
    if (polls == 0 && !machine_key_can_interrupt(machine)) {
        return ACTIVITY_IGNORING;
    }
    if (is_in_idle_loop(scheduler)) {
        return machine_timer_can_interrupt(machine) ? ACTIVITY_WAITING : ACTIVITY_BLOCKED;
    }
    // A wait loop that counts, for a timeout or a random seed, shows only by how often it polls.
    const bool polls_busily =
        polls >= BUSY_POLL_COUNT && polls >= scheduler->slice / BUSY_POLL_SPACING;
    return polls_busily && !wrote ? ACTIVITY_WAITING : ACTIVITY_WORKING;
}

static void feed_blocked_program(Machine *machine) {
    if (!console_release_key(&machine->console, CONSOLE_NO_TIMEOUT)) {
        run_end(&machine->run, ENDING_DONE);
    }
}

static void feed_waiting_program(Scheduler *scheduler) {
    Machine *machine = scheduler->machine;
    // A long wait should not keep the host's CPU busy. With a set clock rate, keep_pace sleeps.
    const bool may_sleep = scheduler->slice == LONGEST_SLICE && !machine->config.clock_hz;
    console_release_key(&machine->console, may_sleep ? IDLE_WAIT_MS : 0);
    const uint64_t silence = machine->cpu.t_states - scheduler->last_io_time;
    if (machine->console.ended && silence >= FINAL_SILENCE) {
        run_end(&machine->run, ENDING_DONE);
    }
}

static void feed_working_program(Scheduler *scheduler) {
    Machine *machine = scheduler->machine;
    const uint64_t since_last_key = machine->cpu.t_states - scheduler->last_key_time;
    if (slow_poll_is_waiting(&scheduler->slow_poll, machine, scheduler->last_io_time)) {
        if (!console_release_key(&machine->console, 0) && machine->console.ended) {
            run_end(&machine->run, ENDING_DONE);
        }
        return;
    }
    if (!machine->console.interactive && since_last_key < scheduler->key_interval) {
        return;
    }
    console_release_key(&machine->console, 0);
    if (scheduler->key_interval > LONG_KEY_INTERVAL) {
        scheduler->key_interval = LONG_KEY_INTERVAL;
    }
}

static void feed_input(Scheduler *scheduler, Activity activity) {
    if (activity == ACTIVITY_WAITING || activity == ACTIVITY_BLOCKED) {
        scheduler->key_interval = FIRST_KEY_INTERVAL;
    }
    // A blocked program gets its key even if it has asked for a pause, since it cannot end one.
    const bool paused = acia_wants_pause(&scheduler->machine->acia);
    if (activity == ACTIVITY_BLOCKED) {
        feed_blocked_program(scheduler->machine);
    } else if (activity == ACTIVITY_WAITING && !paused) {
        feed_waiting_program(scheduler);
    } else if (activity == ACTIVITY_WORKING && !paused) {
        feed_working_program(scheduler);
    }
}

// Sleeps for the rest of the time that `t_states` take at the set clock rate.
static void keep_pace(Scheduler *scheduler, uint64_t t_states) {
    scheduler->wall_time += (double)t_states / (double)scheduler->machine->config.clock_hz;
    const double ahead = scheduler->wall_time - timer_now();
    if (ahead > 0) {
        timer_sleep(ahead);
    } else if (ahead < -1.0 / SLICES_PER_SECOND) {
        // Making up the time that was spent waiting for a key would cause a burst of speed.
        scheduler->wall_time -= ahead;
    }
}

// With a set clock rate, slices stay short enough that the pauses between them do not show.
static bool slice_may_grow(const Scheduler *scheduler) {
    const uint64_t clock_hz = scheduler->machine->config.clock_hz;
    if (clock_hz && scheduler->slice >= clock_hz / SLICES_PER_SECOND) {
        return false;
    }
    return scheduler->slice < LONGEST_SLICE;
}

static void run_slice(Scheduler *scheduler) {
    Machine *machine = scheduler->machine;
    Console *console = &machine->console;
    const uint64_t start = machine->cpu.t_states;
    const uint64_t polls = console->polls;
    const uint64_t reads = console->reads;
    const uint64_t writes = console->writes;

    machine_run_until(machine, start + scheduler->slice);
    const Activity activity =
        classify_activity(scheduler, console->polls - polls, console->writes > writes);

    if (console->reads > reads) {
        scheduler->last_key_time = machine->cpu.t_states;
        scheduler->slice = SHORTEST_SLICE;
    } else if (slice_may_grow(scheduler)) {
        scheduler->slice *= 2;
    } else {
        console_flush(console);
    }
    if (console->reads > reads || console->writes > writes) {
        scheduler->last_io_time = machine->cpu.t_states;
    }
    feed_input(scheduler, activity);
    if (machine->config.clock_hz) {
        keep_pace(scheduler, machine->cpu.t_states - start);
    }
}

void scheduler_run(Machine *machine) {
    // A CP/M program usually waits in a call that blocks, and polls only to check for a break.
    // It is therefore treated from the start as one that has been seen to wait.
    Scheduler scheduler = {.machine = machine,
                           .slice = SHORTEST_SLICE,
                           .key_interval = machine->cpm ? FIRST_KEY_INTERVAL : SHORT_KEY_INTERVAL,
                           .wall_time = timer_now()};
    while (run_continues(&machine->run)) {
        run_slice(&scheduler);
    }
    console_flush(&machine->console);
    arena_release(&scheduler.slow_poll.lookahead.arena);
}
