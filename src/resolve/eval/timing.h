// Computes tstates(from, to), the time that a stretch of straight-line code takes.
#ifndef RESOLVE_EVAL_TIMING_H
#define RESOLVE_EVAL_TIMING_H

#include "resolve/resolver.h"

typedef struct Timing {
    uint32_t t_states;
    const char *problem;      // This is NULL when there is a result.
    const Statement *culprit; // This is NULL when the problem is that no code is there yet.
} Timing;

// Where banks share an address, takes the code nearest to `near`: the line of the label that
// `from` is, or else that of the call.
Timing timing_between(Resolver *resolver, Value from, Value to, const Line *near);

void timing_report(Resolver *resolver, const Timing *timing, Span span);

#endif
