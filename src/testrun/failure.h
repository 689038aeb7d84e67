// Puts the fault of a test into words.
#ifndef TESTRUN_FAILURE_H
#define TESTRUN_FAILURE_H

#include "testrun/run.h"

typedef struct Failure {
    Span span;
    const char *text;
    StringList notes; // Each note is one line.
} Failure;

// The result lives in `arena`.
Failure failure_explain(Arena *arena, const TestRun *run);

#endif
