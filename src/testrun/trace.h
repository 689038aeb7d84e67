// Shows the last instructions of a failed test, with the program's own names for addresses.
#ifndef TESTRUN_TRACE_H
#define TESTRUN_TRACE_H

#include "testrun/run.h"

// Start one as `Tracer tracer = {.arena = arena};`. It serves all tests of a program.
typedef struct Tracer {
    Arena *arena;
    const char **names; // This has an item for each address, and is made on first use.
} Tracer;

// Adds a heading and a line for each instruction, oldest first.
void tracer_add_lines(Tracer *tracer, const TestRun *run, StringList *lines);

#endif
