// The machine runs in slices, and between them the typist looks at what the program is doing.
// Slices are short just after a key, when the program will soon want another, and then grow.
#include "emu/machine/scheduler.h"

#include "host/timer.h"

// All in T-states.
enum {
    SHORTEST_SLICE = 256,
    LONGEST_SLICE = 1 << 20,
    BUSY_POLL_SPACING = 256,   // polls this close together leave no time for other work
    SHORT_PATIENCE = 100000,   // between keys for a program that has never been seen to wait
    LONG_PATIENCE = 500000000, // between keys for one that has, and is now busy
    FINAL_SILENCE = 50000000,  // for a waiting program to say more after the last key
};

// A long computation must not eat a script, so its first key takes this many times as long.
enum { FIRST_PATIENCE_FACTOR = 20 };

enum { BUSY_POLL_COUNT = 64, IDLE_WAIT_MS = 10, SLICES_A_SECOND = 100 };

typedef enum {
    DEAF,      // would not notice a key
    LISTENING, // would notice one, but has other work
    WAITING,   // does little but wait for one, though it may yet go on by itself
    STUCK,     // can do nothing until one comes
} Attention;

typedef struct Typist {
    Machine *machine;
    uint64_t slice;
    uint64_t patience;
    uint64_t last_key_time;
    uint64_t last_activity_time;
    double wall_time; // at which the slices so far should end, under a set clock rate
    uint8_t memory_before[Z80_MEMORY_SIZE];
} Typist;

// Everything in the CPU that steers a program, which leaves out R and the clock.
typedef struct Registers {
    uint16_t values[14];
} Registers;

static Registers registers_of(const Z80 *cpu) {
    return (Registers){{cpu->pc, cpu->sp, z80_pair(cpu, Z80_AF), z80_pair(cpu, Z80_BC),
                        z80_pair(cpu, Z80_DE), z80_pair(cpu, Z80_HL), z80_pair(cpu, Z80_IX),
                        z80_pair(cpu, Z80_IY), cpu->af_alt, cpu->bc_alt, cpu->de_alt, cpu->hl_alt,
                        cpu->iff1, cpu->halted}};
}

// Steps for a while, and stops early if the registers come back to what they are now.
static bool registers_recur(Typist *typist) {
    Machine *machine = typist->machine;
    const Registers before = registers_of(&machine->cpu);
    const uint64_t deadline = machine->cpu.t_states + SHORTEST_SLICE + typist->slice / 64;
    while (machine->cpu.t_states < deadline && outcome_pending(&machine->outcome)) {
        machine_run_until(machine, machine->cpu.t_states + 1);
        const Registers now = registers_of(&machine->cpu);
        if (memcmp(&now, &before, sizeof now) == 0) {
            return true;
        }
    }
    return false;
}

// Whether the program goes round a loop that changes nothing, and that a key would break.
static bool spins_for_a_key(Typist *typist) {
    const Machine *machine = typist->machine;
    const Console *console = &machine->console;
    if (!registers_recur(typist)) { // spares a busy program the copy below
        return false;
    }
    const uint64_t polls = console->polls;
    const uint64_t writes = console->writes;
    memcpy(typist->memory_before, machine->cpu.memory, Z80_MEMORY_SIZE);
    return registers_recur(typist) && console->writes == writes &&
           (console->polls > polls || machine_hears_keys(machine)) &&
           memcmp(typist->memory_before, machine->cpu.memory, Z80_MEMORY_SIZE) == 0;
}

static Attention judge_attention(Typist *typist, uint64_t polls, bool wrote) {
    const Machine *machine = typist->machine;
    if (polls == 0 && !machine_hears_keys(machine)) {
        return DEAF;
    }
    if (spins_for_a_key(typist)) {
        return machine_hears_timer(machine) ? WAITING : STUCK;
    }
    // A wait loop may also count, for a timeout or a random seed.
    const bool polls_busily =
        polls >= BUSY_POLL_COUNT && polls >= typist->slice / BUSY_POLL_SPACING;
    return polls_busily && !wrote ? WAITING : LISTENING;
}

static void attend(Typist *typist, Attention attention) {
    Machine *machine = typist->machine;
    Console *console = &machine->console;
    const uint64_t now = machine->cpu.t_states;
    if (attention >= WAITING) {
        typist->patience = (uint64_t)LONG_PATIENCE * FIRST_PATIENCE_FACTOR;
    }
    if (attention == STUCK) {
        if (!console_type(console, CONSOLE_NO_TIMEOUT)) {
            outcome_end(&machine->outcome, ENDING_DONE);
        }
    } else if (attention == DEAF || acia_wants_pause(&machine->acia)) {
        return;
    } else if (attention == WAITING) {
        const bool may_rest = typist->slice == LONGEST_SLICE && !machine->config.clock_hz;
        console_type(console, may_rest ? IDLE_WAIT_MS : 0);
        if (console->ended && now - typist->last_activity_time >= FINAL_SILENCE) {
            outcome_end(&machine->outcome, ENDING_DONE);
        }
    } else if (console->interactive || now - typist->last_key_time >= typist->patience) {
        console_type(console, 0);
        typist->patience = typist->patience > LONG_PATIENCE ? LONG_PATIENCE : typist->patience;
    }
}

// Sleeps for the rest of the time that `t_states` take at the set clock rate.
static void keep_pace(Typist *typist, uint64_t t_states) {
    typist->wall_time += (double)t_states / (double)typist->machine->config.clock_hz;
    const double ahead = typist->wall_time - timer_now();
    if (ahead > 0) {
        timer_sleep(ahead);
    } else if (ahead < -1.0 / SLICES_A_SECOND) { // time spent waiting for a key is not made up
        typist->wall_time -= ahead;
    }
}

static void run_slice(Typist *typist) {
    Machine *machine = typist->machine;
    Console *console = &machine->console;
    const uint64_t start = machine->cpu.t_states;
    const uint64_t polls = console->polls;
    const uint64_t reads = console->reads;
    const uint64_t writes = console->writes;

    machine_run_until(machine, start + typist->slice);
    const Attention attention =
        judge_attention(typist, console->polls - polls, console->writes > writes);

    const uint64_t clock_hz = machine->config.clock_hz;
    const bool may_grow =
        typist->slice < LONGEST_SLICE && (!clock_hz || typist->slice < clock_hz / SLICES_A_SECOND);
    if (console->reads > reads) {
        typist->last_key_time = machine->cpu.t_states;
        typist->slice = SHORTEST_SLICE;
    } else if (may_grow) {
        typist->slice *= 2;
    } else {
        console_flush(console);
    }
    if (console->reads > reads || console->writes > writes) {
        typist->last_activity_time = machine->cpu.t_states;
    }
    attend(typist, attention);
    if (clock_hz) {
        keep_pace(typist, machine->cpu.t_states - start);
    }
}

void typist_run(Machine *machine) {
    // Under CP/M a poll is most often a break check, and the real wait a call that blocks.
    Typist typist = {.machine = machine,
                     .slice = SHORTEST_SLICE,
                     .patience = machine->cpm ? (uint64_t)LONG_PATIENCE * FIRST_PATIENCE_FACTOR
                                              : SHORT_PATIENCE,
                     .wall_time = timer_now()};
    while (outcome_pending(&machine->outcome)) {
        run_slice(&typist);
    }
    console_flush(&machine->console);
}
