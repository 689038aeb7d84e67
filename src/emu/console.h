// The keyboard and screen of an emulated machine, on the host's streams.
//
// Input that has arrived is not yet typed. Programs drop keys that come early, in a break check or
// a full buffer, so a key shows as ready only once console_type has released it.
#ifndef EMU_CONSOLE_H
#define EMU_CONSOLE_H

#include "emu/run_state.h"

#include <stdio.h>

enum { CONSOLE_NO_TIMEOUT = -1 };

// Set the members up to `raw`, and zero the rest.
typedef struct Console {
    Outcome *outcome;
    FILE *output;
    bool interactive; // a person is typing, so there is no need to hold keys back
    bool raw;         // line ends are not turned into the CR of a Return key

    uint8_t arrived[4096];
    size_t next;
    size_t count;
    bool after_cr;
    bool ended;
    bool key_ready;

    // What the program has done so far, from which the machine tells whether it is waiting.
    uint64_t polls;
    uint64_t reads;
    uint64_t writes;
} Console;

// Makes the next key ready, if one arrives in time. Returns whether a key is ready.
bool console_type(Console *console, int timeout_ms);

// The program asks whether a key is ready.
bool console_poll(Console *console);

// The program waits for a key. Returns false when the input or the run has ended.
bool console_read(Console *console, uint8_t *key);

void console_write(Console *console, uint8_t byte);
void console_flush(Console *console);

#endif
