// Assembles the sources in one dialect.
#ifndef FRONT_ATTEMPT_H
#define FRONT_ATTEMPT_H

#include "front/assembler.h"

// Both passes, repeated while a guess of pass 1 proves wrong (see resolve/eval/guess.h).
Assembly *attempt_assembly(Sources *sources, const AssembleOptions *options, const Dialect *dialect,
                           Marks *marks);

#endif
