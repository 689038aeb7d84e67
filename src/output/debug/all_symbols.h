// The symbols of a program with those that are private to a macro or a loop, named as sjasmplus
// names them: `.skip` in the third macro call, made by the first, is `2.0>skip`.
#ifndef OUTPUT_DEBUG_ALL_SYMBOLS_H
#define OUTPUT_DEBUG_ALL_SYMBOLS_H

#include "ir/symbol.h"

typedef struct NamedSymbol {
    const char *name;
    const Name *own_name; // The table of names has it under this.
    const Symbol *symbol;
} NamedSymbol;

typedef VECTOR(NamedSymbol) NamedSymbolList;

NamedSymbolList all_symbols_sorted(Arena *arena, const Names *names);

#endif
