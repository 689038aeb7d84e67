// zasm's manual says that a gap holds the fill byte, and so it does here. But zasm 4.5 fills its
// segments only before the second and later passes, and leaves zeros if every value is known where
// it is used. This file follows what zasm knows in its first pass, so as to warn of that.
#ifndef DIALECT_ZASM_PASSES_H
#define DIALECT_ZASM_PASSES_H

#include "front/assembler.h"

// Notes a gap that is not empty. passes_finish warns at the first, if one pass is enough.
void passes_note_gap(Assembler *assembler, const Line *line);
void passes_finish(Assembler *assembler);

// Takes each list of operands before it is bound.
void passes_note_operands(const Command *command, const ExprList *operands);

// Says whether zasm knows one of a segment's own symbols from the segment's first line on.
void passes_note_symbol(Assembler *assembler, const Name *name, bool is_known);

// Notes a segment without an address, which zasm places only after a pass.
void passes_note_floating(Assembler *assembler, const Section *section);

#endif
