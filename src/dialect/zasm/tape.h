// zasm's `#target tap`, which stores the code segments as the blocks of a Spectrum tape. The length
// and flag before a block, and the checksum after it, are small sections without a name.
#ifndef DIALECT_ZASM_TAPE_H
#define DIALECT_ZASM_TAPE_H

#include "front/directive/directive.h"

typedef struct TapeBlock TapeBlock;

// Notes the directive that asks for a tape.
void tape_begin(Assembler *assembler, Span span);

// Returns a new block, whose flag byte is a bound expression. It leaves the current section.
TapeBlock *tape_add_block(Assembler *assembler, Span span, Expr *flag);

// Stores the checksum of a block, and then the start of the next, from `position` on. Either block
// may be NULL. Returns the position after them.
uint32_t tape_place_between(Resolver *resolver, TapeBlock *last, TapeBlock *next,
                            uint32_t position);

// Fills in the lengths and the checksums.
void tape_complete(Assembler *assembler);

#endif
