#include "host/signals.h"

#include "base/vector.h"

#include <errno.h>

// This state is global because a signal handler takes no context.
static struct {
    volatile sig_atomic_t stop_signal;
    const SignalHooks *volatile hooks;
} signals;

static void install(int number, void (*handler)(int), unsigned flags) {
    struct sigaction action;
    if (sigaction(number, NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
        action = (struct sigaction){.sa_handler = handler, .sa_flags = (int)flags};
        sigemptyset(&action.sa_mask);
        sigaction(number, &action, NULL);
    }
}

static void on_stop_request(int number) {
    const int saved_errno = errno;
    signals.stop_signal = number;
    if (signals.hooks) {
        signals.hooks->before_end();
    }
    errno = saved_errno;
}

// SA_RESETHAND has brought back the default action, so raising the signal again ends the process.
static void on_fatal_signal(int number) {
    signals.hooks->before_end();
    (void)raise(number);
}

static void on_continue(int number) {
    (void)number;
    const int saved_errno = errno;
    signals.hooks->after_continue();
    errno = saved_errno;
}

static void on_suspend(int number) {
    const int saved_errno = errno;
    signals.hooks->before_suspend();
    (void)raise(number); // This returns when the process is continued.
    install(number, on_suspend, SA_RESETHAND | SA_NODEFER | SA_RESTART);
    signals.hooks->after_continue();
    errno = saved_errno;
}

void signals_ignore_write_errors(void) {
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
}

const volatile sig_atomic_t *signals_catch_stop(void) {
    install(SIGINT, on_stop_request, SA_RESETHAND);
    install(SIGTERM, on_stop_request, SA_RESETHAND);
    install(SIGHUP, on_stop_request, SA_RESETHAND);
    return &signals.stop_signal;
}

void signals_pass_on_stop(void) {
    if (signals.stop_signal) {
        (void)raise(signals.stop_signal);
    }
}

void signals_set_hooks(const SignalHooks *hooks) {
    static const int fatal_signals[] = {SIGQUIT, SIGILL,  SIGTRAP, SIGABRT,  SIGBUS,
                                        SIGFPE,  SIGSEGV, SIGUSR1, SIGUSR2,  SIGALRM,
                                        SIGXCPU, SIGPROF, SIGSYS,  SIGVTALRM};
    signals.hooks = hooks;
    for (size_t i = 0; i < COUNT_OF(fatal_signals); i++) {
        install(fatal_signals[i], on_fatal_signal, SA_RESETHAND);
    }
    install(SIGTSTP, on_suspend, SA_RESETHAND | SA_NODEFER | SA_RESTART);
    install(SIGCONT, on_continue, SA_RESTART);
}
