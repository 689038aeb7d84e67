// -Wportability: assembles a source as the common assemblers would, and warns at each line that one
// of them gives other bytes or another value.
#ifndef DIALECT_ADVICE_PORTABILITY_H
#define DIALECT_ADVICE_PORTABILITY_H

#include "front/assembly.h"

// `ours` has no errors, and gets the warnings.
void portability_check(Sources *sources, const AssembleOptions *options, Assembly *ours);

#endif
