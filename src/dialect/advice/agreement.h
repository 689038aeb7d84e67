// Tells without a second assembly that a source touches nothing on which two dialects differ.
#ifndef DIALECT_ADVICE_AGREEMENT_H
#define DIALECT_ADVICE_AGREEMENT_H

#include "front/assembly.h"

// `ours` has no errors. False means only that the other dialect has to be tried.
bool surely_agrees(const Assembly *ours, const Dialect *theirs);

#endif
