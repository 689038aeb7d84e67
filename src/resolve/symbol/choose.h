// Decides which symbol an EXPR_SYMBOL means, and explains it when there is none.
#ifndef RESOLVE_SYMBOL_CHOOSE_H
#define RESOLVE_SYMBOL_CHOOSE_H

#include "resolve/resolver.h"

// Returns the innermost candidate that is defined so far or has an alias, or else NULL.
Symbol *choose_exact(const Expr *expr);

// The same for a name as it is written in the present scope.
Symbol *choose_named(Resolver *resolver, Name *name);

// Works like choose_exact, but a single symbol that differs only in case will also do.
Symbol *choose_any(const Resolver *resolver, const Expr *expr);

// Commits `expr` to the result of choose_any, with a warning if its case differs.
Symbol *choose_and_commit(Resolver *resolver, Expr *expr, const Line *line);

// Pays for a search of all names for one that was meant. Returns false once there have been too
// many.
bool choose_may_suggest(Resolver *resolver);

void choose_report_undefined(Resolver *resolver, const Expr *expr, const Line *line);

#endif
