// Most instructions are simple. Their operands are registers and conditions, and at most one name
// or number, and they are written as Zilog writes them. Where no register could be a symbol, such
// an instruction can be read in only one way, so its tokens alone pick its form.
#ifndef FRONT_INSTRUCTION_SIMPLE_H
#define FRONT_INSTRUCTION_SIMPLE_H

#include "front/parse/command.h"

typedef struct SimpleInstruction {
    IsaEncoding *encoding; // This is NULL if the instruction is not simple.
    const Token *value;    // The operand that is no register starts here, if there is one.
    size_t value_index;
} SimpleInstruction;

// Moves past the operands if the instruction is simple.
SimpleInstruction simple_take(Language *language, Command *command);

#endif
