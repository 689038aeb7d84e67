// What to write in place of an instruction that the CPU lacks.
#ifndef FRONT_INSTRUCTION_ADVICE_H
#define FRONT_INSTRUCTION_ADVICE_H

#include "front/instruction/operand.h"

// Adds notes to the error: the nearest forms, and instructions that do the same job.
void advice_on_operands(const Command *command, const Instruction *instruction, Diagnostic *error);

// Adds only the note on instructions that do the same job, if there are any.
void advice_on_detour(const Command *command, const Instruction *instruction, Diagnostic *error);

#endif
