// Warns where two parts of a program take the same bytes of a bank, or where variables share
// addresses with one another or with code. Bytes that are lost only because of how an output file
// is laid out are reported when its image is made.
#ifndef RESOLVE_LINK_OVERLAP_H
#define RESOLVE_LINK_OVERLAP_H

#include "resolve/resolver.h"

void overlap_check(Resolver *resolver);

#endif
