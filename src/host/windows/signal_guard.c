// A closed pipe is only ever a failed write here, so Ctrl-C and Ctrl-Break are all there is to
// hold.
#include "host/signal_guard.h"

#include "host/windows/win32.h"

struct SignalGuard {
    bool holds_interrupts;
};

// This is global because the console's handler takes no context.
static volatile LONG is_interrupted;

static BOOL WINAPI note_interrupt(DWORD event) {
    (void)event;
    is_interrupted = TRUE;
    return TRUE;
}

SignalGuard *signal_guard_begin(Arena *arena) {
    return ARENA_NEW(arena, SignalGuard);
}

void signal_guard_hold_interrupts(SignalGuard *guard) {
    guard->holds_interrupts = SetConsoleCtrlHandler(note_interrupt, TRUE);
}

bool signal_guard_is_interrupted(const SignalGuard *guard) {
    return guard->holds_interrupts && is_interrupted;
}

void signal_guard_end(const SignalGuard *guard) {
    if (signal_guard_is_interrupted(guard)) {
        ExitProcess(STATUS_CONTROL_C_EXIT);
    }
    if (guard->holds_interrupts) {
        (void)SetConsoleCtrlHandler(note_interrupt, FALSE);
    }
}
