// Switches the terminal to raw input, so that an emulated program gets each key as it is pressed
// and does its own echoing. The old modes are restored however the process ends or is suspended.
#ifndef HOST_TERMINAL_H
#define HOST_TERMINAL_H

#include <stdbool.h>

// Returns false, and changes nothing, if standard input is not a terminal.
// With `all_keys`, even Ctrl-C and Ctrl-Z reach the program, and Ctrl-] interrupts instead.
bool terminal_enter_raw_mode(bool all_keys);

// Restores the old modes. It is safe to call this when they were never changed.
void terminal_restore(void);

// Tells whether standard error is a terminal that understands the escape codes for colour.
bool standard_error_is_terminal(void);

// A program calls this first. It makes the standard streams pass bytes unchanged, and a console
// show UTF-8 and colour.
void terminal_prepare_streams(void);

#endif
