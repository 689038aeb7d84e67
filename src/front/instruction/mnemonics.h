// Which words are mnemonics depends on the CPU and the syntax, and a source may change both. The
// Z80's mnemonics stay reserved on every CPU, but another CPU's are ordinary names until it is
// chosen.
#ifndef FRONT_INSTRUCTION_MNEMONICS_H
#define FRONT_INSTRUCTION_MNEMONICS_H

#include "front/instruction/operand.h"

Syntax mnemonics_first_syntax(const Dialect *dialect, IsaCpu cpu);

// Installs the mnemonics that the dialect starts with when it is given this CPU.
void mnemonics_start(Language *language, IsaCpu cpu);

// A directive that changes the mnemonics counts this against LIMIT_WORK.
enum { WORK_OF_SELECTING = 512 };

void mnemonics_select(Language *language, IsaCpu cpu, Syntax syntax);

// Says what would make an unknown word a mnemonic. Returns NULL if nothing would.
const char *mnemonics_advice(const Language *language, const Name *name);

// Reports a form that only other CPUs have. Returns false if none has it.
bool mnemonics_report_other_form(Command *command, const Instruction *instruction);

#endif
