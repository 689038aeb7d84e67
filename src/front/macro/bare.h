// In most lines of a macro every parameter stands bare, among blanks, commas and parentheses, and
// its argument is whole tokens. Nothing is then pasted and no mark is removed, in any dialect. Such
// a line is built in one step, and comes out as substitute.c would make it through a splice.
#ifndef FRONT_MACRO_BARE_H
#define FRONT_MACRO_BARE_H

#include "front/macro/macros.h"

// Returns false if the line is not of that kind. Otherwise `result` is what substitute_line
// returns. `tokens` must hold neither the line's tokens nor those of an argument.
bool bare_substitute(Macros *macros, const BindingList *bindings, unsigned pasting,
                     const Line *line, const Token *first, TokenList *tokens, Line **result);

#endif
