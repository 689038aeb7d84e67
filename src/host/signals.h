// Catches the signals that end or suspend the process, so that it can tidy up first. A signal that
// the parent process chose to ignore, as nohup does, stays ignored.
#ifndef HOST_SIGNALS_H
#define HOST_SIGNALS_H

#include <signal.h>

// Makes a closed pipe or an oversized file an ordinary failed write. By default, either would end
// the process without a message.
void signals_ignore_write_errors(void);

// Catches requests to stop, such as Ctrl-C, and returns a flag that becomes nonzero when one
// arrives. A second request of the same kind ends the process at once.
const volatile sig_atomic_t *signals_catch_stop(void);

// If a request to stop was caught, ends the process by that signal, so that a shell loop that
// started the process ends too.
void signals_pass_on_stop(void);

// These run inside a signal handler, and so may call only async-signal-safe functions.
typedef struct SignalHooks {
    void (*before_end)(void); // The process was asked to stop, or is about to be killed.
    void (*before_suspend)(void);
    void (*after_continue)(void);
} SignalHooks;

// All three hooks must be set, and `hooks` must last as long as the process.
void signals_set_hooks(const SignalHooks *hooks);

#endif
