// The expressions of zmac's --mras, which follow the MRAS and EDAS assemblers of the TRS-80.
#ifndef DIALECT_ZMAC_MRAS_H
#define DIALECT_ZMAC_MRAS_H

#include "dialect/dialects.h"

extern const Level mras_levels[OP_COUNT];

bool mras_rewrite(Assembler *assembler, Command *command);
void mras_adjust_operands(Command *command, ExprList *operands);

#endif
