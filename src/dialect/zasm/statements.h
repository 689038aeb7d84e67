// What zasm alone does to the tokens of a statement.
#ifndef DIALECT_ZASM_STATEMENTS_H
#define DIALECT_ZASM_STATEMENTS_H

#include "front/assembler.h"

// These are handlers of the DialectExtension.
bool zasm_rewrite_statement(Assembler *assembler, Command *command);
Snippet zasm_read_argument(Command *command);

#endif
