// Linking comes between the passes. Every symbol is defined by now, so the addresses and sizes that
// referred forward can be evaluated. One walk gives each statement its final address and size, and
// groups consecutive statements into extents, which images are later built from.
#ifndef RESOLVE_LINK_PLACE_H
#define RESOLVE_LINK_PLACE_H

#include "resolve/resolver.h"

void place_program(Resolver *resolver);

// Does the same for a test whose anchor has been given a value.
void place_test(Resolver *resolver, Test *test);

#endif
