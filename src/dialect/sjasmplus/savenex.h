#ifndef DIALECT_SJASMPLUS_SAVENEX_H
#define DIALECT_SJASMPLUS_SAVENEX_H

#include "front/directive/directive.h"

void savenex(Assembler *assembler, Command *command);

// This is for the end of pass 2, when the operands are known.
void savenex_warn_of_checksums(const Program *program, Diagnostics *diagnostics);

#endif
