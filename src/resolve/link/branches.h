// Warns of a call or a jump to a label in another bank of the same window. While the instruction
// runs its own bank is there, so it cannot reach that label. Whether other jumps reach theirs shows
// only in a test, so all are listed in Program.banked_jumps.
#ifndef RESOLVE_LINK_BRANCHES_H
#define RESOLVE_LINK_BRANCHES_H

#include "resolve/resolver.h"

// Notes the unbound target of the instruction that is added next.
void branches_note(Resolver *resolver, const Expr *target, const Line *line);

// Notes the unbound entry point, which a loader must put in place if it is in a bank.
void branches_note_entry(Resolver *resolver, const Expr *target, const Line *line);

// Runs once the statements are placed.
void branches_check(Resolver *resolver);

#endif
