// One run of one test. It ends at the first fault, and keeps all that is needed to explain it.
#ifndef TESTRUN_RUN_H
#define TESTRUN_RUN_H

#include "output/profile.h"
#include "resolve/eval/live.h"
#include "testrun/history.h"
#include "testrun/ports.h"
#include "testrun/script.h"

typedef enum {
    FAULT_NONE,
    // At `Trial.cue`
    FAULT_FALSE,     // its condition does not hold
    FAULT_NO_VALUE,  // its condition cannot be worked out
    FAULT_OUTPUT,    // the port was sent other bytes
    FAULT_OVERFED,   // more than PORTS_MOST_BYTES wait to be read
    FAULT_UNREACHED, // the test ended without it
    // At `Trial.last_own`
    FAULT_UNFED, // a read of `Trial.port`
    FAULT_HALT,
    FAULT_RETURN, // with nothing on the stack
    FAULT_STRAY,  // into memory that holds nothing
    FAULT_LIMIT,
    // The test was not run
    FAULT_NO_ROOM,
} Fault;

// What all the tests of a program have in common.
typedef struct TestBench {
    const Program *program;
    const Dialect *dialect;
    SymbolList labels; // from script_find_labels
    uint64_t limit;    // for a test that sets none
    Profile *profile;  // may be NULL
    uint8_t image[Z80_MEMORY_SIZE];
    bool is_programmed[Z80_MEMORY_SIZE]; // a statement is stored there, or is meant to run there
} TestBench;

typedef struct Trial {
    const TestBench *bench;
    Script script;
    Ports ports;
    History history;
    uint64_t limit;
    const Statement *last_own; // the last instruction of the test itself to begin, or NULL
    Buffer bytes;              // of the last `.feed` or `.expectout`
    Fault fault;
    const Cue *cue;
    uint16_t port;
    Z80 cpu;
} Trial;

// Overwrites all of `trial`, which then points into `arena`.
void trial_run(Trial *trial, Arena *arena, const TestBench *bench, const Test *test);

// What an `.expect` sees of the machine.
Live trial_live(const Trial *trial);

#endif
