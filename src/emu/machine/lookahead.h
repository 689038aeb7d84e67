// Finds out what a program would do with a key, or without one, by letting it run ahead in secret.
// Nothing of such a run shows: it stops before any output, and the machine is put back afterwards.
#ifndef EMU_MACHINE_LOOKAHEAD_H
#define EMU_MACHINE_LOOKAHEAD_H

#include "emu/machine/machine.h"

// Start one zeroed. It keeps the machine's state during a run, and its arena must be released.
typedef struct Lookahead {
    Arena arena;
    Machine *machine;
    Cpm *cpm;
    uint8_t *pages;
} Lookahead;

typedef enum {
    LOOKAHEAD_NO_KEY,
    LOOKAHEAD_NEXT_LINE, // The program gets the waiting input, up to the end of its first line.
    LOOKAHEAD_ANY_LINE,  // The program gets a short line, although the input has ended.
} LookaheadInput;

typedef struct Outlook {
    bool acts;         // The program prints, uses a file, blocks or ends within the time.
    uint64_t t_states; // It has run this long by then,
    uint64_t keys;     // and has read this many keys.
} Outlook;

Outlook lookahead_run(Lookahead *saved, Machine *machine, LookaheadInput input, uint64_t t_states);

#endif
