// The instructions that only the emulator CSpect runs: EXIT, BREAK, SETBRK and CLRBRK.
#ifndef DIALECT_SJASMPLUS_CSPECT_H
#define DIALECT_SJASMPLUS_CSPECT_H

#include "front/directive/directive.h"

// On a Z80N, gives one of these its meaning if the source has given the word no other.
void cspect_find_instruction(Assembler *assembler, Command *command);

#endif
