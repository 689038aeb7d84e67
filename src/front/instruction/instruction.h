// An instruction's operands are sorted into shapes, such as "a register pair" or "memory at a
// value". The shapes pick a row of the opcode table, and so fix the size before any value is known.
// Values that refer forward are left as fixups for pass 2.
#ifndef FRONT_INSTRUCTION_INSTRUCTION_H
#define FRONT_INSTRUCTION_INSTRUCTION_H

#include "front/assembler.h"
#include "front/instruction/operand.h"

void instruction_assemble(Assembler *assembler, Command *command);

// Assembles one instruction whose operands are classified.
void instruction_add(Command *command, Instruction *instruction);

// Binds the operands of an instruction whose form has been found, and adds its statement.
void instruction_finish(Command *command, const Instruction *instruction, IsaEncoding *encoding);

// Whether the usual name of a mnemonic is among some words that are separated by spaces.
bool instruction_is_one_of(IsaMnemonic mnemonic, const char *names);

#endif
