#include "emu/run_state.h"

#include <stdio.h>

bool outcome_pending(Outcome *outcome) {
    if (outcome->signal && *outcome->signal) {
        outcome->ending = ENDING_SIGNAL;
    }
    return outcome->ending == ENDING_NONE;
}

void outcome_end(Outcome *outcome, Ending ending) {
    if (outcome_pending(outcome)) {
        outcome->ending = ending;
    }
}

void outcome_fail(Outcome *outcome, const char *format, ...) {
    if (outcome->ending == ENDING_FAILURE) {
        return;
    }
    outcome->ending = ENDING_FAILURE;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(outcome->message, sizeof outcome->message, format, arguments);
    va_end(arguments);
}
