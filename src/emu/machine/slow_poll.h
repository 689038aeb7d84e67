// A program that polls the console only now and then may be waiting for a key, as it stirs a random
// number, or working, as it checks for a break. Nothing in the loop tells which. It counts as
// waiting if it would soon answer the input that is there, and stay silent for long without it.
#ifndef EMU_MACHINE_SLOW_POLL_H
#define EMU_MACHINE_SLOW_POLL_H

#include "emu/machine/lookahead.h"

// Start one zeroed, and release the arena of its `lookahead`.
typedef struct SlowPoll {
    Lookahead lookahead;
    bool has_waited;       // The program has been found waiting in this way before.
    uint64_t reads_wanted; // It is known to wait until the console has counted this many reads.
    uint64_t next_look;    // There is no use in looking again before this time.
    uint64_t looked_after; // This is the time of the last input or output before that look.
} SlowPoll;

// Returns whether a program that has just polled, and been silent since `last_io_time`, waits.
bool slow_poll_is_waiting(SlowPoll *poll, Machine *machine, uint64_t last_io_time);

#endif
