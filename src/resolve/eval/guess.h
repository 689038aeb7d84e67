// Values that pass 1 cannot wait for, such as the condition of an IF.
//
// By default one that refers forward is an error. Some dialects allow it: there pass 1 guesses,
// the guesses are checked at the end, and the source is read again if any was wrong.
// Whether a name exists or is used may be guessed in any dialect.
#ifndef RESOLVE_EVAL_GUESS_H
#define RESOLVE_EVAL_GUESS_H

#include "resolve/resolver.h"

// Gives the value of a bound expression, at once. Returns false after an error, which for a forward
// reference is reported by guess_report_shortfalls, when the line that defines it is known.
// With a NULL `directive`, a forward reference is guessed at in any dialect.
bool guess_value(Resolver *resolver, Expr *expr, const Line *line, const char *directive,
                 int32_t *value);

// Answers OP_EXISTS or OP_USED for a name, in any dialect.
bool guess_about_name(Resolver *resolver, Operator question, Name *name, Span span);

// These two tell whether a doubtful word must be a label. The answer changes what is defined, so it
// is corrected once at most.
//
// Whether the source uses the name, and would lack a definition of it. The first guess is no.
bool guess_is_missing(Resolver *resolver, Name *name, Span span);
// Whether the source uses the name at all. The first guess is yes, for a word that would otherwise
// keep the uses from being read.
bool guess_is_wanted(Resolver *resolver, Name *name, Span span);

// Returns a constant that is 0 at first. If the caller changes it before the source ends, the
// source is read again, and the constant starts with that value.
Expr *guess_freely(Resolver *resolver, Span span);

void guess_report_shortfalls(Resolver *resolver);

// Corrects the guesses after pass 2, or after a fatal error. Returns the first that was wrong, or
// NULL.
const Guess *guess_check(Resolver *resolver);

#endif
