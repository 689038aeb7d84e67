// Instructions in Intel's syntax. Every operand is an expression there: parentheses only group, and
// a register is a number, so `count equ b` followed by `dcr count` is valid.
#ifndef FRONT_INSTRUCTION_INTEL_H
#define FRONT_INSTRUCTION_INTEL_H

#include "front/parse/command.h"

void intel_assemble(Command *command, const IntelForm *form);

// Takes parsed operands that Zilog's mnemonic of this name has no form for, as in `push psw` or
// `in 5`. Returns false, and does nothing, unless the dialect has Intel's too and they fit that.
bool intel_assemble_twin(Command *command);

// Makes the value of the register or the mnemonic that the parser has just read. A mnemonic takes
// the registers that follow it, as in `db (lxi h)`.
Expr *intel_value(Parser *parser, const ExpressionWord *word);

#endif
