// Fake instructions, such as `ld hl,de`, which some dialects turn into several real ones.
#ifndef FRONT_INSTRUCTION_FAKES_H
#define FRONT_INSTRUCTION_FAKES_H

#include "front/instruction/operand.h"

// These are sets of shapes, for the tables.
#define IS(shape) ((uint64_t)1 << SHAPE_##shape)
#define BC_DE (IS(BC) | IS(DE))
#define PAIR (BC_DE | IS(HL))
#define INDEX (IS(IX) | IS(IY))
#define AT_INDEX (IS(AT_IX) | IS(AT_IY) | IS(AT_IX_OFFSET) | IS(AT_IY_OFFSET))

// The first row that fits is taken, and a table ends in a row without a mnemonic.
//
// In the steps, 1 and 2 are the operands, and a register's name is that register. h1 and l1 are the
// halves of a pair, p1 is the pair that points to memory, n1 is the byte after an indexed one, and
// x2 is a pair as it is named after `ex de,hl`.
typedef struct Fake {
    const char *mnemonic;
    uint64_t first;
    uint64_t second;
    const char *steps;
} Fake;

// Several dialects share these: loads of 16 bits and loads that step, and shifts of a pair.
extern const Fake fake_loads[];
extern const Fake fake_shifts[];

// Returns NULL if the dialect has no such fake.
const Fake *fakes_find(const Dialect *dialect, const Instruction *instruction);

// Makes one of the real instructions, from bound operands. Returns false after the last.
bool fakes_step(Language *language, const Fake *fake, const Instruction *instruction, size_t index,
                Instruction *step);

#endif
