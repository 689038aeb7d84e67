// What sjasmplus alone does to a statement, a macro call or an operand. These are the handlers of
// its DialectExtension.
#ifndef DIALECT_SJASMPLUS_STATEMENTS_H
#define DIALECT_SJASMPLUS_STATEMENTS_H

#include "front/assembler.h"

// `@` before an operation passes over a macro of that name.
void sjasmplus_bypass_macro(Language *language, Command *command);

// After OPT --dirbol, a directive or the repeat count of `.2 nop` in column 0 is no label.
void sjasmplus_allow_directives_in_column_zero(Assembler *assembler, bool allows);
void sjasmplus_find_directive_in_column_zero(Assembler *assembler, Command *command);

// Reads `name=value, ...`. Returns false if the call is not in that form.
bool sjasmplus_read_named_arguments(Macros *macros, Command *command);

// Makes registers of `high ix` and `low de`, and a symbol of a name such as `Lx` if there is one.
void sjasmplus_find_registers(Command *command, ExprList *operands);

// Replaces a definition in the name of a STRUCT or a MODULE. Returns true if there was one.
bool sjasmplus_expand_block_name(Assembler *assembler, Command *command);

#endif
