#include "host/signals.h"

#include "host/windows/win32.h"

// This state is global because a signal handler takes no context.
static struct {
    volatile sig_atomic_t stop_signal;
    const SignalHooks *volatile hooks;
} signals;

// The C library brings back the default action first, so a second request ends the process.
static void on_stop_request(int number) {
    signals.stop_signal = number;
    if (signals.hooks) {
        signals.hooks->before_end();
    }
}

// Windows has no signal for a failed write.
void signals_ignore_write_errors(void) {
}

const volatile sig_atomic_t *signals_catch_stop(void) {
    (void)signal(SIGINT, on_stop_request);
    (void)signal(SIGBREAK, on_stop_request);
    return &signals.stop_signal;
}

// This status tells cmd and make that the user has interrupted.
void signals_pass_on_stop(void) {
    if (signals.stop_signal) {
        ExitProcess(STATUS_CONTROL_C_EXIT);
    }
}

void signals_set_hooks(const SignalHooks *hooks) {
    signals.hooks = hooks;
}
