// Computes the operators, in each dialect's kind of number.
#ifndef RESOLVE_EVAL_ARITHMETIC_H
#define RESOLVE_EVAL_ARITHMETIC_H

#include "ir/dialect.h"

int32_t arithmetic_round(Number number);

// Rounds a fraction to the nearest integer, and wraps to 32 bits.
static inline int32_t arithmetic_integer(Number number) {
    const int32_t whole = (int32_t)(uint32_t)(int64_t)number;
    return whole == number ? whole : arithmetic_round(number);
}

// Does the same, but cuts a fraction off in a dialect that does so.
static inline int32_t arithmetic_whole(const Dialect *dialect, Number number) {
    return dialect->expression.drops_fractions ? (int32_t)(uint32_t)(int64_t)number
                                               : arithmetic_integer(number);
}

// Wraps a number to the dialect's width.
Number arithmetic_wrap(const Dialect *dialect, Number number);

Number arithmetic_truth(const Dialect *dialect, bool truth);

// Tells whether the result follows from the operands' values alone.
bool arithmetic_covers(Operator op);

// `right` is ignored by a unary operator. Returns NULL, or why there is no result.
const char *arithmetic_apply(const Dialect *dialect, Operator op, Number left, Number right,
                             Number *result);

#endif
