// Arithmetic in 64 bits. A Number cannot hold them all, so a result that needs more than 51 keeps
// only those, with a mark. It can still be added, multiplied, masked and stored.
#ifndef RESOLVE_EVAL_WIDE_H
#define RESOLVE_EVAL_WIDE_H

#include "ir/expr.h"

// The other operators give the same in any width.
bool wide_covers(Operator op);

// Works like arithmetic_apply, whose checks of the right operand must have passed.
const char *wide_apply(Operator op, Number left, Number right, Number *result);

#endif
