// pyz80's local labels. `@name` is the nearest of that name in the same file or macro, counted in
// lines. `@-name` is the nearest above, and `@+name` the nearest below. One inside a loop is seen
// only in its own turn.
#ifndef DIALECT_PYZ80_LOCALS_H
#define DIALECT_PYZ80_LOCALS_H

#include "front/assembler.h"

// Returns the name under which this definition of a local label is kept.
Name *pyz80_define_local(Assembler *assembler, const Command *command);

// Reads a reference that starts at a token which the parser has just taken.
Expr *pyz80_read_local(Assembler *assembler, const Token *first);

#endif
