// .ENUM gives consecutive values to the names that follow it, up to .ENDENUM.
#ifndef FRONT_DIRECTIVE_NAMES_ENUMERATION_H
#define FRONT_DIRECTIVE_NAMES_ENUMERATION_H

#include "front/parse/command.h"

typedef struct Enumeration Enumeration;

// Opens one whose first value and step are unbound, or NULL for 0 and 1. Unless `prefix` is NULL,
// it goes before each name. `closer` is how the directive that ends the list is spelt.
void enumeration_open(Assembler *assembler, Command *command, Expr *first, Expr *step,
                      const char *prefix, const char *closer);

// Takes each statement while one is open. Returns false for one that is to be run as usual.
bool enumeration_take(Assembler *assembler, Command *command);

#endif
