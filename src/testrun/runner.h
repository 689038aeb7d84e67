// Runs the tests that a source declares with `.test`, each on a fresh copy of the image.
#ifndef TESTRUN_RUNNER_H
#define TESTRUN_RUNNER_H

#include "front/assemble.h"
#include "output/profile.h"

// T-states for one test: 1,500 for each of 65,536 cases, or 25 seconds of a 4 MHz Z80.
enum { TEST_DEFAULT_LIMIT = 100000000 };

typedef struct TestOptions {
    uint64_t limit;   // for a test that sets none; 0 means TEST_DEFAULT_LIMIT
    IsaCpu cpu;       // for showing instructions
    bool tap;         // report in the Test Anything Protocol rather than for people
    Profile *profile; // unless NULL, counts what the tests execute; starts zeroed
} TestOptions;

// Takes an assembly without errors. Each failure becomes an error in its diagnostics, and
// `report` gets the text for standard output. Returns whether no test failed.
bool test_run_all(Arena *arena, Assembly *assembly, const TestOptions *options, Buffer *report);

#endif
