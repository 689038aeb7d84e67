// RELOCATE_START and its relatives, with which a program carries a table of the addresses in it
// that its loader must adjust, as SymbOS's programs do.
#ifndef DIALECT_SJASMPLUS_RELOCATION_H
#define DIALECT_SJASMPLUS_RELOCATION_H

#include "front/directive/directive.h"

DirectiveFunction relocation_start, relocation_end, relocation_table;

// Takes each statement of a block, before it is run.
void relocation_check_statement(Assembler *assembler, Command *command);

#endif
