// Evaluates the condition of an `.expect` against a running machine.
#ifndef RESOLVE_EVAL_LIVE_H
#define RESOLVE_EVAL_LIVE_H

#include "ir/dialect.h"
#include "ir/expr.h"

typedef struct Live {
    int32_t values[LIVE_COUNT]; // A flag is 0 or 1.
    const void *memory;
    uint8_t (*read)(const void *memory, uint16_t address);
} Live;

// Finds a register, a flag or `cycles` by its name in any case.
bool live_value_named(const char *name, LiveValue *live);

// Takes a condition, or any part of one, as pass 2 left it: constants, EXPR_LIVE and operators.
// Returns NULL, or why there is no result.
const char *live_evaluate(const Dialect *dialect, const Expr *expr, const Live *live,
                          int32_t *result);

#endif
