// How a run ended. Any part of a machine may end it, and only a failure or a signal
// replaces the first reason.
#ifndef EMU_RUN_STATE_H
#define EMU_RUN_STATE_H

#include "base/buffer.h"

#include <signal.h>
#include <stdbool.h>

typedef enum {
    ENDING_NONE,    // still running
    ENDING_DONE,    // a warm boot, a HALT that nothing can end, or a wait for input that has ended
    ENDING_EXIT,    // the program wrote `exit_status` to the exit port
    ENDING_LIMIT,   // the T-state limit
    ENDING_FAILURE, // see `message`
    ENDING_SIGNAL,
} Ending;

typedef struct Outcome {
    Ending ending;
    uint8_t exit_status;
    char message[256];
    const volatile sig_atomic_t *signal; // a handler makes it nonzero to end the run; may be NULL
} Outcome;

void outcome_end(Outcome *outcome, Ending ending);

// A failure also replaces a good ending, for output is flushed after the program is done.
void outcome_fail(Outcome *outcome, const char *format, ...) PRINTF_LIKE(2, 3);

// Whether the run goes on. This is where a signal is noticed.
bool outcome_pending(Outcome *outcome);

#endif
