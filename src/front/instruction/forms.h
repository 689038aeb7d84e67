// Finds the form of the opcode table that some operands stand for. A name may be a register or a
// symbol, and parentheses may read memory or only group, so more than one form can fit.
#ifndef FRONT_INSTRUCTION_FORMS_H
#define FRONT_INSTRUCTION_FORMS_H

#include "front/instruction/operand.h"

// Takes the operands just as they are classified. Returns NULL if the CPU lacks that form.
IsaEncoding *forms_encoding(Language *language, const Instruction *instruction);

// Asks the same of up to two shapes.
IsaEncoding *forms_of_shapes(Language *language, IsaMnemonic mnemonic, IsaShape first,
                             IsaShape second);

// Asks the same of any CPU.
bool forms_cpu_has(Language *language, IsaCpu cpu, const Instruction *instruction);

// Takes an instruction that the CPU lacks as written. On success, `meant` is the one that it has.
IsaEncoding *forms_find_other(const Command *command, const Instruction *written,
                              Instruction *meant);

// Warns where a valid instruction may have been meant otherwise.
void forms_warn_of_others(const Command *command, const Instruction *instruction);

// Warns where `meant` takes as a value what is written like memory.
void forms_warn_of_parentheses(const Command *command, const Instruction *written,
                               const Instruction *meant);

#endif
