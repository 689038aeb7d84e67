// Runs the tests that a source declares with `.test`, each on a fresh copy of the image.
#ifndef TESTRUN_RUNNER_H
#define TESTRUN_RUNNER_H

#include "dialect/assemble.h"
#include "output/profile.h"

// This allows a test 1,500 T-states for each of 65,536 cases, which is 25 seconds of a 4 MHz Z80.
enum { TEST_DEFAULT_LIMIT = 100000000 };

typedef struct TestOptions {
    uint64_t limit;   // This applies to a test that sets no limit. 0 means TEST_DEFAULT_LIMIT.
    bool tap;         // The report is in the Test Anything Protocol rather than for people.
    Profile *profile; // Unless this is NULL, it starts zeroed and counts what the tests execute.
} TestOptions;

// Takes an assembly without errors. Each failure becomes an error in its diagnostics, and
// `report` gets the text for standard output. Returns whether no test failed.
bool test_run_all(Arena *arena, Assembly *assembly, const TestOptions *options, Buffer *report);

#endif
