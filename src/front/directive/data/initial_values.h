// The values after a structure's name, as in `point 1,2` or `shape {{1,2},,3}`. Those in braces may
// run over several lines.
#ifndef FRONT_DIRECTIVE_DATA_INITIAL_VALUES_H
#define FRONT_DIRECTIVE_DATA_INITIAL_VALUES_H

#include "front/assembler.h"

// Returns a copy of the members, between an opening and a closing marker, with the values given.
MemberList initial_values_apply(Assembler *assembler, Command *command, const Structure *structure);

// Returns the default text of a TEXT member, whose last byte fills the rest.
const uint8_t *initial_values_text(Command *command, uint32_t size);

#endif
