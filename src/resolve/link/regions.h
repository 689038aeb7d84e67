// Finds room for sections in the banks of their regions.
#ifndef RESOLVE_LINK_REGIONS_H
#define RESOLVE_LINK_REGIONS_H

#include "resolve/resolver.h"

// Places an open section of a region: at its own address if it has one, or else at the lowest where
// it fits, in its own bank or else in the first that has room. Reports one that does not fit.
void regions_place(Resolver *resolver, Section *section);

// Keeps later sections away from one that link_place_at has placed. Reports it if it does not lie
// within its bank.
void regions_occupy(Resolver *resolver, Section *section);

// Places all that are still open, those with an address first.
void regions_place_all(Resolver *resolver);

#endif
