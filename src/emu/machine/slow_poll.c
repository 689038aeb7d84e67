#include "emu/machine/slow_poll.h"

// These times are in T-states.
enum {
    // A program must be silent this long before a look, and less if it has waited before.
    FIRST_SILENCE = 1000000,
    LATER_SILENCE = 20000,
    // It has from the first to the second of these to answer; the longer it is silent, the more.
    SHORTEST_ANSWER = 4000000,
    LONGEST_ANSWER = 50000000,
    // Without a key it must stay silent this long. Less will do once it is known to wait so.
    FIRST_PATIENCE = 1000000000,
    LINE_PATIENCE = 20000000,
    KEY_PATIENCE = 100000,
};

static uint64_t answer_time(uint64_t silence) {
    if (silence < SHORTEST_ANSWER) {
        return SHORTEST_ANSWER;
    }
    return silence < LONGEST_ANSWER ? silence : LONGEST_ANSWER;
}

static uint64_t patience(const SlowPoll *poll, const Console *console) {
    if (!poll->has_waited || console->ended) {
        return FIRST_PATIENCE;
    }
    return console_is_at_line_start(console) ? LINE_PATIENCE : KEY_PATIENCE;
}

static bool look(SlowPoll *poll, Machine *machine, uint64_t silence) {
    const Console *console = &machine->console;
    const uint64_t now = machine->cpu.t_states;
    const LookaheadInput input = console->ended ? LOOKAHEAD_ANY_LINE : LOOKAHEAD_NEXT_LINE;
    // Each look that finds no wait doubles the time to the next, so a long task is little slowed.
    poll->next_look = now + answer_time(silence) + silence;
    const Outlook with = lookahead_run(&poll->lookahead, machine, input, answer_time(silence));
    if (!with.acts || !with.keys) {
        return false;
    }
    const Outlook without = lookahead_run(&poll->lookahead, machine, LOOKAHEAD_NO_KEY,
                                          2 * with.t_states + patience(poll, console));
    if (without.acts) {
        poll->next_look = now + without.t_states;
        return false;
    }
    poll->has_waited = true;
    poll->reads_wanted = console->reads + with.keys;
    return true;
}

bool slow_poll_is_waiting(SlowPoll *poll, Machine *machine, uint64_t last_io_time) {
    Console *console = &machine->console;
    if (console->reads < poll->reads_wanted) {
        return true;
    }
    if (poll->looked_after != last_io_time) {
        poll->looked_after = last_io_time;
        poll->next_look = 0;
    }
    const uint64_t silence = machine->cpu.t_states - last_io_time;
    const bool is_early = silence < (poll->has_waited ? LATER_SILENCE : FIRST_SILENCE) ||
                          machine->cpu.t_states < poll->next_look;
    if (is_early || console->interactive || console->key_ready || !run_continues(&machine->run)) {
        return false;
    }
    // With no input at all, a long task that any key would break off must not be ended.
    const bool has_input = console_has_input(console);
    return (has_input || (console->ended && poll->has_waited)) && look(poll, machine, silence);
}
