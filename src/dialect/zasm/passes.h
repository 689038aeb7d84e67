// zasm fills its segments with the fill byte before every pass but the first. So a gap holds zeros
// if one pass is enough, which it is when every value is known where it is used. This file follows
// what zasm knows in its first pass.
#ifndef DIALECT_ZASM_PASSES_H
#define DIALECT_ZASM_PASSES_H

#include "front/assembler.h"

// Returns the byte of a gap as a bound expression, to which passes_finish gives its value.
Expr passes_gap_byte(Assembler *assembler, const Line *line);
void passes_finish(Assembler *assembler);

// Takes each list of operands before it is bound.
void passes_note_operands(const Command *command, const ExprList *operands);

// Says whether zasm knows one of a segment's own symbols from the segment's first line on.
void passes_note_symbol(Assembler *assembler, const Name *name, bool is_known);

// Notes a segment without an address, which zasm places only after a pass.
void passes_note_floating(Assembler *assembler, const Section *section);

#endif
