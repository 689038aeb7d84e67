// Evaluates bound expressions. A symbol is evaluated only when something needs its value, so
// definitions may come in any order, and a circle is found by meeting a symbol that is already
// being evaluated. A value is a number plus an optional anchor: an address that is not known yet.
// That lets `end - start` be known before either address is.
#ifndef RESOLVE_EVAL_EVALUATE_H
#define RESOLVE_EVAL_EVALUATE_H

#include "resolve/resolver.h"

typedef enum {
    URGENCY_TRY,   // In pass 1, the value can wait, so nothing is assumed about later lines.
    URGENCY_NOW,   // In pass 1, it cannot wait, so a name means whatever is defined so far.
    URGENCY_FINAL, // In pass 2, what is still undefined is an error.
} Urgency;

// These are ordered, so that the outcome of two operands is the greater of theirs.
typedef enum {
    OUTCOME_KNOWN,
    OUTCOME_WAITING, // A symbol on the stack must come first. Callers never see this.
    OUTCOME_BLOCKED, // It needs something that is defined later, if at all.
    OUTCOME_FAILED,  // The error has been reported.
} Outcome;

typedef struct Evaluation {
    Resolver *resolver;
    Urgency urgency;
    bool allow_anchor; // The result may be a distance from an anchor.
    bool allow_fraction;
    const Line *line; // This is the expression's line, or that of `missing` once blocked.
    Expr *missing;    // When an urgent evaluation is blocked, this part has no value yet.
    const Symbol *blocker;
    const Symbol *last_read;
} Evaluation;

Outcome evaluate(Evaluation *evaluation, Expr *expr, Value *value);

// This is for pass 2. Returns false after an error.
bool evaluate_finally(Resolver *resolver, Expr *expr, const Line *line, int32_t *value);

// Gives every symbol that is still pending a plain number, or reports why it has none.
void evaluate_pending_symbols(Resolver *resolver);

// Adds in the anchors that have become known.
void evaluate_settle(Value *value);

#endif
