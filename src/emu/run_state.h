// Records whether a run is still going, and if not, why it ended. Any part of a machine may end
// the run. The first reason stands, unless a failure or a signal follows it.
#ifndef EMU_RUN_STATE_H
#define EMU_RUN_STATE_H

#include "base/buffer.h"

#include <signal.h>
#include <stdbool.h>

typedef enum {
    ENDING_NONE, // The program is still running.
    // The program did a warm boot, halted for ever, or waited for input after the input had ended.
    ENDING_DONE,
    ENDING_EXIT,    // The program wrote to the exit port.
    ENDING_LIMIT,   // The T-state limit was reached.
    ENDING_FAILURE, // The emulator could not go on, and `message` says why.
    ENDING_SIGNAL,
} Ending;

typedef struct RunState {
    Ending ending;
    uint8_t exit_status; // The program sets this through the exit port or the BDOS.
    char message[256];
    void (*warn)(const char *text); // This may be NULL.
    // A signal handler ends the run by making this flag nonzero. The pointer may be NULL.
    const volatile sig_atomic_t *signal;
} RunState;

// Does nothing if the run has already ended.
void run_end(RunState *run, Ending ending);

// A failure also replaces a normal ending, because output is flushed after the program is done.
void run_fail(RunState *run, const char *format, ...) PRINTF_LIKE(2, 3);

// Gives a warning, unless `*has_warned` says that it has been given.
void run_warn_once(const RunState *run, bool *has_warned, const char *text);

// Returns whether the run goes on. It is also the place where a signal is noticed.
bool run_continues(RunState *run);

#endif
