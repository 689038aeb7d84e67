// Keeps signals from ending the process while it saves files, and puts all back afterwards.
#ifndef HOST_SIGNAL_GUARD_H
#define HOST_SIGNAL_GUARD_H

#include "base/arena.h"

#include <stdbool.h>

typedef struct SignalGuard SignalGuard;

// From now on a closed pipe or a file size limit makes a write fail, instead of ending the process.
SignalGuard *signal_guard_begin(Arena *arena);

// From now on Ctrl-C and other requests to stop wait for signal_guard_end as well.
void signal_guard_hold_interrupts(SignalGuard *guard);

// Tells whether a request to stop is waiting that would have acted without the guard.
bool signal_guard_is_interrupted(const SignalGuard *guard);

void signal_guard_end(const SignalGuard *guard);

#endif
