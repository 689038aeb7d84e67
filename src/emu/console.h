// The keyboard and screen of an emulated machine, connected to the host's standard streams.
//
// Programs drop keys that come too early, in a break check or when their buffer is full. Input
// therefore waits in a buffer here, and the program sees a key only after console_release_key.
#ifndef EMU_CONSOLE_H
#define EMU_CONSOLE_H

#include "emu/run_state.h"

#include <stdio.h>

enum { CONSOLE_NO_TIMEOUT = -1 };

// The caller sets the members up to `raw`, and zeroes the rest.
typedef struct Console {
    RunState *run;
    FILE *output;
    bool interactive; // A person is typing, so there is no need to hold keys back.
    bool raw;         // Line ends are passed on as they are, not as the CR of a Return key.

    uint8_t input[4096]; // The bytes from `next` up to `count` have not been read yet.
    size_t next;
    size_t count;
    bool after_cr;
    bool ended;
    bool key_ready; // The byte at `next` has been released to the program.

    // The scheduler tells from these counts of the program's calls whether it is waiting.
    uint64_t polls;
    uint64_t reads;
    uint64_t writes;
} Console;

// Makes the next key ready, if one arrives in time. Returns whether a key is ready.
bool console_release_key(Console *console, int timeout_ms);

// Answers the program's question whether a key is ready. It does not release one.
bool console_poll(Console *console);

// Waits for a key and takes it. Returns false when the input or the run has ended.
bool console_read(Console *console, uint8_t *key);

void console_write(Console *console, uint8_t byte);
void console_flush(Console *console);

#endif
