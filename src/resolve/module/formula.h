// Turns a bound expression into a formula that a linker can work out, for a .REL file.
#ifndef RESOLVE_MODULE_FORMULA_H
#define RESOLVE_MODULE_FORMULA_H

#include "rel/module.h"
#include "resolve/resolver.h"

// A base is an anchor that only a linker can give a value: the start of a segment, or an external.
typedef struct Base {
    Symbol anchor; // It comes first, and is marked as external, so that a Value leads to its base.
    RelTerm term;
} Base;

// An offset from a base, or a plain number if that is NULL.
typedef struct Relative {
    const Base *base;
    int32_t offset;
} Relative;

typedef enum {
    FORMULA_MADE,
    FORMULA_IMPOSSIBLE,
    FORMULA_IN_ERROR, // That has been reported, or pass 2 will report it.
} FormulaOutcome;

typedef VECTOR(RelTerm) TermList;

FormulaOutcome formula_relative(Resolver *resolver, Expr *expr, const Line *line, Relative *result);

// Adds to `terms`.
FormulaOutcome formula_make(Resolver *resolver, Expr *expr, const Line *line, TermList *terms);

#endif
