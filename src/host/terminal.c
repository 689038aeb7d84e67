#include "host/terminal.h"

#include "base/vector.h"

#include <errno.h>
#include <termios.h>
#include <unistd.h>

enum { CTRL_RIGHT_BRACKET = 0x1D };

// Global, for the signal handlers.
static struct {
    volatile sig_atomic_t stop_signal;
    volatile sig_atomic_t wanted;
    volatile sig_atomic_t changed;
    bool all_keys;
    struct termios original;
} terminal;

// A job in the background leaves the terminal alone, and takes it when it is continued.
static void change_modes(void) {
    const pid_t foreground = tcgetpgrp(STDIN_FILENO);
    if (!terminal.wanted || (foreground > 0 && foreground != getpgrp()) ||
        (!terminal.changed && tcgetattr(STDIN_FILENO, &terminal.original) != 0)) {
        return;
    }
    struct termios modes = terminal.original;
    modes.c_lflag &= ~(tcflag_t)(ICANON | ECHO | IEXTEN);
    modes.c_iflag &= ~(tcflag_t)(ICRNL | INLCR | IGNCR | IXON);
    modes.c_cc[VMIN] = 1;
    modes.c_cc[VTIME] = 0;
    if (terminal.all_keys) {
        modes.c_cc[VINTR] = CTRL_RIGHT_BRACKET;
        modes.c_cc[VQUIT] = _POSIX_VDISABLE;
        modes.c_cc[VSUSP] = _POSIX_VDISABLE;
    }
    terminal.changed = true;
    tcsetattr(STDIN_FILENO, TCSANOW, &modes);
}

static void restore_modes(void) {
    if (terminal.changed) {
        tcsetattr(STDIN_FILENO, TCSANOW, &terminal.original);
        terminal.changed = false;
    }
}

// A signal that the parent chose to ignore, as nohup does, stays ignored.
static void handle(int number, void (*handler)(int), unsigned flags) {
    struct sigaction action;
    if (sigaction(number, NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
        action = (struct sigaction){.sa_handler = handler, .sa_flags = (int)flags};
        sigemptyset(&action.sa_mask);
        sigaction(number, &action, NULL);
    }
}

static void on_stop_request(int number) {
    const int saved_errno = errno;
    terminal.stop_signal = number;
    terminal_restore();
    errno = saved_errno;
}

static void on_fatal_signal(int number) {
    terminal_restore();
    (void)raise(number);
}

static void on_continue(int number) {
    (void)number;
    const int saved_errno = errno;
    change_modes();
    errno = saved_errno;
}

static void on_suspend(int number) {
    const int saved_errno = errno;
    restore_modes();
    (void)raise(number); // returns when the process is continued
    handle(number, on_suspend, SA_RESETHAND | SA_NODEFER | SA_RESTART);
    change_modes();
    errno = saved_errno;
}

const volatile sig_atomic_t *terminal_catch_stop_signals(void) {
    handle(SIGINT, on_stop_request, SA_RESETHAND);
    handle(SIGTERM, on_stop_request, SA_RESETHAND);
    handle(SIGHUP, on_stop_request, SA_RESETHAND);
    return &terminal.stop_signal;
}

void terminal_pass_on_stop_signal(void) {
    if (terminal.stop_signal) {
        (void)raise(terminal.stop_signal);
    }
}

bool terminal_take(bool all_keys) {
    static const int fatal_signals[] = {SIGQUIT, SIGILL,  SIGTRAP, SIGABRT,  SIGBUS,
                                        SIGFPE,  SIGSEGV, SIGUSR1, SIGUSR2,  SIGALRM,
                                        SIGXCPU, SIGPROF, SIGSYS,  SIGVTALRM};
    if (!isatty(STDIN_FILENO)) {
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(fatal_signals); i++) {
        handle(fatal_signals[i], on_fatal_signal, SA_RESETHAND);
    }
    handle(SIGTSTP, on_suspend, SA_RESETHAND | SA_NODEFER | SA_RESTART);
    handle(SIGCONT, on_continue, SA_RESTART);
    terminal.all_keys = all_keys;
    terminal.wanted = true;
    change_modes();
    return true;
}

void terminal_restore(void) {
    terminal.wanted = false;
    restore_modes();
}
