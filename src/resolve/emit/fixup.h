// Puts values into the bytes of a statement, and checks that they fit.
#ifndef RESOLVE_EMIT_FIXUP_H
#define RESOLVE_EMIT_FIXUP_H

#include "resolve/resolver.h"

// In pass 1: stores a bound value at once if it is known, else leaves it for pass 2.
void fixup_add(Resolver *resolver, Statement *statement, Fixup fixup);

// In pass 2, when the statement has its address.
void fixup_finish(Resolver *resolver, Statement *statement);

// Returns false, after an error, if `value` cannot stand for `width` bytes.
bool fixup_check_range(Resolver *resolver, Span span, int32_t value, uint32_t width);

#endif
