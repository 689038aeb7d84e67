// Signals and the terminal: keys go to the program one by one and unechoed while it runs, and the
// terminal is put back however the process ends or is suspended.
#ifndef HOST_TERMINAL_H
#define HOST_TERMINAL_H

#include <signal.h>
#include <stdbool.h>

// Returns where the number of a signal that asks the process to end will appear. A second such
// signal ends it at once.
const volatile sig_atomic_t *terminal_catch_stop_signals(void);

// Ends the process by the signal that was caught, if any, so that a shell's loop ends too.
void terminal_pass_on_stop_signal(void);

// Takes over standard input, and returns false if that is no terminal.
// With `all_keys` even Ctrl-C and Ctrl-Z reach the program, and Ctrl-] interrupts instead.
bool terminal_take(bool all_keys);

void terminal_restore(void);

#endif
