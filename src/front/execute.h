// The loop of pass 1. It takes statements from the reader until there are none, and acts on each.
#ifndef FRONT_EXECUTE_H
#define FRONT_EXECUTE_H

#include "front/assembler.h"

void execute_all(Assembler *assembler);

// Moves a statement that spans lines on to the next, and replaces the #defines there. Returns false
// at the end of the file or the expansion.
bool execute_next_line(Assembler *assembler, Command *command);

#endif
