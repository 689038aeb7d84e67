// An instruction's operand is a shape, and the value in it if there is one.
#ifndef FRONT_INSTRUCTION_OPERAND_H
#define FRONT_INSTRUCTION_OPERAND_H

#include "front/parse/command.h"
#include "isa/isa.h"

typedef struct Operand {
    IsaShape shape;
    Expr *value;  // A register or a condition has none.
    Expr *syntax; // This is all of it, as written.
} Operand;

// The operands that an instruction lacks are zeroed.
typedef struct Instruction {
    IsaMnemonic mnemonic;
    Operand operands[ISA_MAX_OPERANDS];
} Instruction;

Operand operand_classify(const Command *command, Expr *syntax);

// Returns the shape of a register in parentheses, or SHAPE_NONE if that is no operand.
IsaShape operand_shape_in_parentheses(IsaShape inner);

// Whether a word that is a mnemonic is an instruction by itself.
bool operand_is_optional(const Language *language, const Word *word);

// Takes a register or a condition as the symbol of that name. Returns false if there is none.
bool operand_as_symbol(const Command *command, Operand *operand);

#endif
