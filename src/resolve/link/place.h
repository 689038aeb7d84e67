// The first half of pass 2: gives every statement its final address and size, and groups the
// statements into extents.
#ifndef RESOLVE_LINK_PLACE_H
#define RESOLVE_LINK_PLACE_H

#include "resolve/resolver.h"

void place_program(Resolver *resolver);

// Does the same for a test whose anchor has been given a value.
void place_test(Resolver *resolver, Test *test);

#endif
