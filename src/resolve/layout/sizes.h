// What sizeof() and `$$$label` need to know of a label.
//
// Pass 1 only marks where in the list of statements each label stands. A size is added up from
// there when it is asked for: it reaches to the next label of the section that is not local, to an
// ORG or to the section's end. With `sizes_follow_nesting`, a label ends at the next one that is as
// shallow as itself, where a local one is deeper, and one in a macro or an include deeper still.
#ifndef RESOLVE_LAYOUT_SIZES_H
#define RESOLVE_LAYOUT_SIZES_H

#include "resolve/resolver.h"

// Notes a label or an equate that has just been defined.
void sizes_mark_symbol(Resolver *resolver, const Symbol *symbol);

// Notes a boundary that is not a label.
void sizes_mark(Resolver *resolver, const Line *line, SizeMarkKind kind);

// Gives a symbol a size of its own, as a structure has.
void sizes_set(Resolver *resolver, const Symbol *symbol, uint32_t size);

typedef enum { SIZE_FOUND, SIZE_NOT_YET, SIZE_NONE } SizeResult;

SizeResult sizes_of(Resolver *resolver, const Symbol *symbol, Value *size);

// Returns a symbol with the address and the page at which a label is stored. Outside PHASE that is
// the label itself.
Symbol *sizes_stored_label(const Resolver *resolver, Symbol *label);

#endif
