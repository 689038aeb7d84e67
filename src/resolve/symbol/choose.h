// Decides which symbol an EXPR_SYMBOL means, and explains it when there is none.
#ifndef RESOLVE_SYMBOL_CHOOSE_H
#define RESOLVE_SYMBOL_CHOOSE_H

#include "resolve/resolver.h"

// The innermost one that is defined so far, or that has an alias; else NULL.
Symbol *choose_exact(const Expr *expr);

// As choose_exact, but a single symbol that differs only in case will also do.
Symbol *choose_any(const Resolver *resolver, const Expr *expr);

// Commits `expr` to the result of choose_any, with a warning if its case differs.
Symbol *choose_for_good(Resolver *resolver, Expr *expr, const Line *line);

void choose_report_undefined(Resolver *resolver, const Expr *expr, const Line *line);

#endif
