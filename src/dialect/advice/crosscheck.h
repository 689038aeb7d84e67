// A source that resembles another assembler's is assembled a second time, in that dialect, and the
// two results are compared. So every difference between dialects is covered, and none is mentioned
// that does not change this source's bytes.
#ifndef DIALECT_ADVICE_CROSSCHECK_H
#define DIALECT_ADVICE_CROSSCHECK_H

#include "front/assembly.h"

// Adds at most one warning to `ours`, or one note to an error of it.
void crosscheck(Sources *sources, const AssembleOptions *options, Assembly *ours);

#endif
