// The loop of pass 1. It takes statements from the reader until there are none, and acts on each.
#ifndef FRONT_EXECUTE_H
#define FRONT_EXECUTE_H

#include "front/assembler.h"

void execute_all(Assembler *assembler);

// Moves a statement that spans lines on to the next, and replaces the #defines there. Returns false
// at the end of the file or the expansion.
bool execute_next_line(Assembler *assembler, Command *command);

// Puts the next line in place of a backslash that ends this one. It is for a dialect's
// rewrite_statement, and returns what that should.
bool execute_join_next_line(Assembler *assembler, Command *command, const Token *backslash);

#endif
