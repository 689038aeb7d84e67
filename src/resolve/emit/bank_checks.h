// Warns where a machine makes something else of the banks than their declarations suggest.
#ifndef RESOLVE_EMIT_BANK_CHECKS_H
#define RESOLVE_EMIT_BANK_CHECKS_H

#include "resolve/emit/placement.h"

// In a cartridge, a bank's number must be its page for bank() to suit the mapper. In RAM, a page
// may be seen at two addresses, so variables at one can overlap what is at the other.
void bank_checks_run(Arena *arena, const Program *program, MachineKind machine,
                     Diagnostics *diagnostics);

#endif
