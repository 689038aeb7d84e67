// The keyboard and screen of an emulated machine, connected to the host's standard streams.
//
// Programs drop keys that come too early, in a break check or when their buffer is full. Input
// therefore waits in a buffer here, and the program sees a key only after console_release_key.
#ifndef EMU_CONSOLE_H
#define EMU_CONSOLE_H

#include "emu/run_state.h"

#include <stdio.h>

enum { CONSOLE_NO_TIMEOUT = -1 };

// A script takes the place of the host's streams, in a test or a look ahead.
typedef struct ConsoleScript {
    void *context;
    // This is called when the program must have a key. It gives one, or ends the run.
    bool (*take_key)(void *context, uint8_t *key);
    void (*show)(void *context, uint8_t byte);
    bool (*has_key)(void *context); // NULL means that no key is ever waiting.
} ConsoleScript;

// The caller sets the members up to `raw`, and zeroes the rest.
typedef struct Console {
    RunState *run;
    FILE *output;
    ConsoleScript script; // This is used if it has a context.
    bool interactive;     // A person is typing, so there is no need to hold keys back.
    bool raw;             // Line ends are passed on as they are, not as the CR of a Return key.

    uint8_t input[4096]; // The bytes from `next` up to `count` have not been read yet.
    size_t next;
    size_t count;
    bool after_cr;
    bool ended;
    bool in_line;   // The last key that was read did not end a line.
    bool key_ready; // The byte at `next` has been released to the program.

    // The scheduler tells from these counts of the program's calls whether it is waiting.
    uint64_t polls;
    uint64_t reads;
    uint64_t writes;
} Console;

// Makes the next key ready, if one arrives in time. Returns whether a key is ready.
bool console_release_key(Console *console, int timeout_ms);

// Returns whether there is input to release, and does not wait for any.
bool console_has_input(Console *console);

static inline bool console_is_at_line_start(const Console *console) {
    return !console->in_line;
}

// Answers the program's question whether a key is ready. It releases one only from a script.
bool console_poll(Console *console);

// Waits for a key and takes it. Returns false when the input or the run has ended.
bool console_read(Console *console, uint8_t *key);

void console_write(Console *console, uint8_t byte);
void console_flush(Console *console);

#endif
