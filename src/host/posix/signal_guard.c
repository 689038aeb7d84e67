#include "host/signal_guard.h"

#include "base/vector.h"

#include <signal.h>

static const int INTERRUPTS[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM};
static const int WRITE_SIGNALS[] = {SIGPIPE, SIGXFSZ};

struct SignalGuard {
    struct sigaction old_actions[COUNT_OF(WRITE_SIGNALS)];
    sigset_t old_mask;
    bool holds_interrupts;
};

SignalGuard *signal_guard_begin(Arena *arena) {
    SignalGuard *guard = ARENA_NEW(arena, SignalGuard);
    const struct sigaction ignore = {.sa_handler = SIG_IGN};
    for (size_t i = 0; i < COUNT_OF(WRITE_SIGNALS); i++) {
        (void)sigaction(WRITE_SIGNALS[i], &ignore, &guard->old_actions[i]);
    }
    return guard;
}

void signal_guard_hold_interrupts(SignalGuard *guard) {
    sigset_t held;
    (void)sigemptyset(&held);
    for (size_t i = 0; i < COUNT_OF(INTERRUPTS); i++) {
        (void)sigaddset(&held, INTERRUPTS[i]);
    }
    (void)sigprocmask(SIG_BLOCK, &held, &guard->old_mask);
    guard->holds_interrupts = true;
}

static bool would_have_acted(const SignalGuard *guard, int number) {
    if (sigismember(&guard->old_mask, number)) {
        return false;
    }
    struct sigaction action;
    return sigaction(number, NULL, &action) == 0 && action.sa_handler != SIG_IGN;
}

bool signal_guard_is_interrupted(const SignalGuard *guard) {
    sigset_t pending;
    (void)sigpending(&pending);
    for (size_t i = 0; i < COUNT_OF(INTERRUPTS); i++) {
        if (sigismember(&pending, INTERRUPTS[i]) && would_have_acted(guard, INTERRUPTS[i])) {
            return true;
        }
    }
    return false;
}

void signal_guard_end(const SignalGuard *guard) {
    if (guard->holds_interrupts) {
        (void)sigprocmask(SIG_SETMASK, &guard->old_mask, NULL);
    }
    for (size_t i = 0; i < COUNT_OF(WRITE_SIGNALS); i++) {
        (void)sigaction(WRITE_SIGNALS[i], &guard->old_actions[i], NULL);
    }
}
