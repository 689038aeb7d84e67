// Puts values into the bytes of a statement, and checks that they fit.
#ifndef RESOLVE_EMIT_FIXUP_H
#define RESOLVE_EMIT_FIXUP_H

#include "resolve/resolver.h"

// Pass 1 calls this. It stores a bound value at once if it is known, and else leaves it for pass 2.
void fixup_add(Resolver *resolver, Statement *statement, Fixup fixup);

// Pass 2 calls this once the statement has its address.
void fixup_finish(Resolver *resolver, Statement *statement);

// Returns false, after an error, if `value` cannot stand for `width` bytes.
bool fixup_check_range(Resolver *resolver, Span span, int32_t value, uint32_t width);

#endif
