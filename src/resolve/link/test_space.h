// Finds room for the code and the stack of each test, in memory that the program leaves free.
#ifndef RESOLVE_LINK_TEST_SPACE_H
#define RESOLVE_LINK_TEST_SPACE_H

#include "resolve/resolver.h"

// Needs the program's extents.
void test_space_assign(Resolver *resolver);

#endif
