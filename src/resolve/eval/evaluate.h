// Evaluates bound expressions, and the symbols they need on demand.
#ifndef RESOLVE_EVAL_EVALUATE_H
#define RESOLVE_EVAL_EVALUATE_H

#include "resolve/resolver.h"

typedef enum {
    URGENCY_TRY,   // in pass 1, when the value can wait: nothing is assumed about what follows
    URGENCY_NOW,   // in pass 1, when it cannot: a name means whatever is defined so far
    URGENCY_FINAL, // in pass 2: what is undefined now is an error
} Urgency;

// Ordered, so that the outcome of two operands is the greater of theirs.
typedef enum {
    OUTCOME_KNOWN,
    OUTCOME_WAITING, // for a symbol that has been put on the stack; never returned to callers
    OUTCOME_BLOCKED, // by something that is defined later, if at all
    OUTCOME_FAILED,  // the error has been reported
} Outcome;

typedef struct Evaluation {
    Resolver *resolver;
    Urgency urgency;
    bool allow_anchor; // the result may be a distance from an anchor
    const Line *line;  // of the expression; when blocked, of `missing`
    Expr *missing;     // when blocked and urgent, the part that has no value yet
    const Symbol *blocker;
    const Symbol *last_read;
} Evaluation;

Outcome evaluate(Evaluation *evaluation, Expr *expr, Value *value);

// For pass 2. Returns false after an error.
bool evaluate_finally(Resolver *resolver, Expr *expr, const Line *line, int32_t *value);

// Gives every symbol that is still pending a plain number, or reports why it has none.
void evaluate_pending_symbols(Resolver *resolver);

// Adds in the anchors that have become known.
void evaluate_settle(Value *value);

#endif
