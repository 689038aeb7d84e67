// Defines labels, constants and variables. Expressions come in bound.
#ifndef RESOLVE_SYMBOL_SYMBOLS_H
#define RESOLVE_SYMBOL_SYMBOLS_H

#include "resolve/resolver.h"

// `span` is the name's place in the source. Returns NULL if the name is taken.
Symbol *symbols_define(Resolver *resolver, Name *name, Span span, SymbolKind kind,
                       const Expr *value);

// Records, for the listing, a definition whose value is known only some lines later.
void symbols_announce(Resolver *resolver, Symbol *symbol, Span span);

// Records, for the listing, a use outside an expression. The name must be defined to count.
void symbols_note_use(Resolver *resolver, Name *name, Span span);

// In `n = n+1`, assigns the variable that is read, even from inside a module that would otherwise
// get one of its own. Returns NULL if the name is not that of such a variable.
Symbol *symbols_update(Resolver *resolver, Name *name, Span span, const Expr *value);

// Makes a string of the symbol that has just been given a known value.
void symbols_give_text(Resolver *resolver, Symbol *symbol, const Expr *string, bool has_number);

// Undoes what the test that has just ended did to variables.
void symbols_restore_variables(Resolver *resolver);

// Defines a member of a structure. Its name is made from its owner's, and so needs no scope.
void symbols_define_member(Resolver *resolver, const Symbol *owner, const Name *member, Span span,
                           const Expr *value);

// Defines a label such as `1`, which may be defined again and again.
void symbols_define_temporary(Resolver *resolver, Name *number, Span span, const Expr *value);

// Returns the nearest temporary label in one direction; it may be undefined.
Symbol *symbols_temporary(Resolver *resolver, Name *number, bool forward);

// Tells whether a reference to `name` from here would find a definition already.
bool symbols_is_defined(Resolver *resolver, Name *name);

// Tells whether an expression has referred to it already.
bool symbols_is_used(Resolver *resolver, Name *name);

// Makes a nameless symbol for an address that cannot be worked out yet. A NULL `address` is for a
// value that pass 2 will supply.
Symbol *symbols_new_anchor(Resolver *resolver, const Line *line, const Expr *address);

// Supplies that value, or marks it as failed. An anchor that is NULL or settled is left alone.
void symbols_settle_anchor(Symbol *anchor, SymbolState state, uint32_t value);

#endif
