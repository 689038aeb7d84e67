#ifndef DIALECT_SJASMPLUS_SAVENEX_H
#define DIALECT_SJASMPLUS_SAVENEX_H

#include "front/directive/directive.h"

void savenex(Assembler *assembler, Command *command);

#endif
