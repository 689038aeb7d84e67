#include "host/terminal.h"

#include "host/signals.h"

#include <termios.h>
#include <unistd.h>

enum { CTRL_RIGHT_BRACKET = 0x1D };

// This state is global because signal handlers use it.
static struct {
    volatile sig_atomic_t wants_raw_mode;
    volatile sig_atomic_t changed;
    bool all_keys;
    struct termios original;
} terminal;

static bool is_in_background(void) {
    const pid_t foreground = tcgetpgrp(STDIN_FILENO);
    return foreground > 0 && foreground != getpgrp();
}

// A background job must leave the terminal alone. It comes here again when it is continued.
static void change_modes(void) {
    if (!terminal.wants_raw_mode || is_in_background()) {
        return;
    }
    if (!terminal.changed && tcgetattr(STDIN_FILENO, &terminal.original) != 0) {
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

bool terminal_enter_raw_mode(bool all_keys) {
    static const SignalHooks hooks = {.before_end = terminal_restore,
                                      .before_suspend = restore_modes,
                                      .after_continue = change_modes};
    if (!isatty(STDIN_FILENO)) {
        return false;
    }
    signals_set_hooks(&hooks);
    terminal.all_keys = all_keys;
    terminal.wants_raw_mode = true;
    change_modes();
    return true;
}

void terminal_restore(void) {
    terminal.wants_raw_mode = false;
    restore_modes();
}

bool standard_error_is_terminal(void) {
    return isatty(STDERR_FILENO);
}

// POSIX streams are binary, and the terminal's character set is the user's affair.
void terminal_prepare_streams(void) {
}
