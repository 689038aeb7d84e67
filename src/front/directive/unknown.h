// Takes a statement whose operation is no keyword and no macro. It may be a record of a structure
// or one of a few rare forms, and is otherwise an error.
#ifndef FRONT_DIRECTIVE_UNKNOWN_H
#define FRONT_DIRECTIVE_UNKNOWN_H

#include "front/assembler.h"

void unknown_operation(Assembler *assembler, Command *command);

#endif
