#include "emu/run_state.h"

#include <stdio.h>

bool run_continues(RunState *run) {
    if (run->signal && *run->signal) {
        run->ending = ENDING_SIGNAL;
    }
    return run->ending == ENDING_NONE;
}

void run_end(RunState *run, Ending ending) {
    if (run_continues(run)) {
        run->ending = ending;
    }
}

void run_fail(RunState *run, const char *format, ...) {
    if (run->ending == ENDING_FAILURE) {
        return;
    }
    run->ending = ENDING_FAILURE;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(run->message, sizeof run->message, format, arguments);
    va_end(arguments);
}

void run_warn_once(const RunState *run, bool *has_warned, const char *text) {
    if (!*has_warned && run->warn) {
        run->warn(text);
    }
    *has_warned = true;
}
