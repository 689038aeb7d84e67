// One run of one test. It ends at the first fault, and keeps all that is needed to explain it.
#ifndef TESTRUN_RUN_H
#define TESTRUN_RUN_H

#include "resolve/eval/live.h"
#include "testrun/history.h"
#include "testrun/image.h"
#include "testrun/script.h"
#include "testrun/system.h"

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
    FAULT_RETURN,     // A RET found nothing on the stack.
    FAULT_NO_CODE,    // Execution ran into empty memory.
    FAULT_WRONG_BANK, // A jump to `TestRun.label` found another bank there.
    FAULT_PAGED_OUT,  // ROM has taken the place of the test's own code.
    FAULT_SYSTEM,     // CP/M could not do what it was asked.
    // These are reported at the `.test` line.
    FAULT_LIMIT,
    FAULT_WORK,    // Its directives have taken more steps than `TestRun.work_limit`.
    FAULT_NO_ROOM, // The test was not run, because the program leaves no memory for it.
} Fault;

// What all the tests of a program have in common.
typedef struct TestSuite {
    const Program *program;
    const Dialect *dialect;
    SymbolList labels; // This is the result of script_find_labels.
    uint64_t limit;    // This applies to a test that sets no limit of its own.
    bool is_profiled;
    TestImage image;
} TestSuite;

typedef struct TestRun {
    const TestSuite *suite;
    Script script;
    Ports ports;
    History history;
    uint64_t limit;
    // Directives take no T-states, so their work has a count and a limit of its own.
    uint64_t work;
    uint64_t work_limit;
    // This is the last instruction of the test's own code that began to execute, or NULL.
    const Statement *last_test_instruction;
    Buffer bytes; // These are the operands of the last `.feed` or `.expectout`.
    Fault fault;
    const TestDirective *directive;
    uint32_t port;
    const Symbol *label;
    uint16_t test_sp; // This was SP before `last_test_instruction`.
    PagedMemory memory;
    uint8_t *own_blocks[Z80_BLOCK_COUNT]; // The test's code and stack were last seen in these.
    TestSystem system;
    Z80 cpu;
} TestRun;

// Orders two BankedJumps by their statements. Those of a suite's program must be in this order.
int test_jump_compare(const void *left, const void *right);

// Runs one test. It overwrites all of `run`, which then points into `arena`.
void test_run_execute(TestRun *run, Arena *arena, const TestSuite *suite, const Test *test);

// Returns the registers and memory as an `.expect` sees them.
Live test_run_live(const TestRun *run);

#endif
