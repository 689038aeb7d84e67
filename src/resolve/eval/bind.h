// Binding fixes what a parsed expression means at its line: which symbols its names are, what `$`
// and each variable hold there. Whatever is known by then is folded into a constant.
#ifndef RESOLVE_EVAL_BIND_H
#define RESOLVE_EVAL_BIND_H

#include "resolve/resolver.h"

// Changes `expr` in place and returns it. After an error it is EXPR_INVALID.
Expr *bind_expr(Resolver *resolver, Expr *expr, const Line *line);

// Works like bind_expr, but `$` is `ahead` bytes past the start of the statement.
Expr *bind_ahead(Resolver *resolver, Expr *expr, const Line *line, uint32_t ahead);

// Works like bind_expr, but registers and flags are EXPR_LIVE, and memory may be read.
Expr *bind_live(Resolver *resolver, Expr *expr, const Line *line);

// Completes the references of the Program, once every symbol is defined.
void bind_finish(Resolver *resolver);

#endif
