// Arithmetic stays in whole numbers until a fraction takes part. Being a fraction is a matter of
// type, not of value: 2.0 is one, and only round, floor and ceil lead back. So whether a line is
// accepted never depends on how a result happens to come out.
//
// A dialect whose arithmetic is real throughout has no such type, and rounds where it must.
#ifndef RESOLVE_EVAL_FRACTION_H
#define RESOLVE_EVAL_FRACTION_H

#include "resolve/resolver.h"

// Tells whether an operation, whose operands have been evaluated, is for fraction_apply.
static inline bool fraction_takes_part(const Expr *operation) {
    return operation->left->is_fraction || operator_is_real(operation->op) ||
           (operation->kind == EXPR_BINARY && operation->right->is_fraction);
}

// Works like arithmetic_apply, and sets `is_fraction` of the operation.
const char *fraction_apply(Resolver *resolver, Expr *operation, Number left, Number right,
                           Number *result);

// Returns the message for a fraction that stands where a whole number is needed.
const char *fraction_complaint(Arena *arena, Number number);

#endif
