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
    // These faults are reported at `TestRun.directive`.
    FAULT_FALSE,      // Its condition does not hold.
    FAULT_NO_VALUE,   // Its condition cannot be evaluated.
    FAULT_OUTPUT,     // The port was sent other bytes than it expects.
    FAULT_INPUT_FULL, // More than PORTS_MAX_BYTES would wait to be read.
    FAULT_UNREACHED,  // The test ended without reaching it.
    // These are reported at `TestRun.last_test_instruction`.
    FAULT_NO_INPUT, // `TestRun.port` was read, but nothing was fed to it.
    FAULT_HALT,
    FAULT_RETURN,  // A RET found nothing on the stack.
    FAULT_NO_CODE, // Execution ran into empty memory.
    // These are reported at the `.test` line.
    FAULT_LIMIT,
    FAULT_NO_ROOM, // The test was not run, because the program leaves no memory for it.
} Fault;

// What all the tests of a program have in common.
typedef struct TestSuite {
    const Program *program;
    const Dialect *dialect;
    SymbolList labels; // This is the result of script_find_labels.
    uint64_t limit;    // This applies to a test that sets no limit of its own.
    Profile *profile;  // This may be NULL.
    uint8_t image[Z80_MEMORY_SIZE];
    // An address counts as programmed if a statement is stored there or is meant to run there.
    bool is_programmed[Z80_MEMORY_SIZE];
} TestSuite;

typedef struct TestRun {
    const TestSuite *suite;
    Script script;
    Ports ports;
    History history;
    uint64_t limit;
    // This is the last instruction of the test's own code that began to execute, or NULL.
    const Statement *last_test_instruction;
    Buffer bytes; // These are the operands of the last `.feed` or `.expectout`.
    Fault fault;
    const TestDirective *directive;
    uint16_t port;
    Z80 cpu;
} TestRun;

// Runs one test. It overwrites all of `run`, which then points into `arena`.
void test_run_execute(TestRun *run, Arena *arena, const TestSuite *suite, const Test *test);

// Returns the registers and memory as an `.expect` sees them.
Live test_run_live(const TestRun *run);

#endif
