// The names that modules share.
//
// An external means the public of its name. An object has its names in capitals and cut to six or
// seven characters, so where one is involved, a name that agrees as far as that goes will do.
#ifndef RESOLVE_MODULE_PUBLICS_H
#define RESOLVE_MODULE_PUBLICS_H

#include "resolve/module/linker.h"

void publics_declare(Resolver *resolver, Name *name, Span span, Linkage linkage);

// Does the same for a name of an object, whose spelling has nothing to do with scopes.
void publics_declare_symbol(Resolver *resolver, Symbol *symbol, Span span, Linkage linkage);

// Sorts the declarations of the module that has been read, and offers its publics to the others.
void publics_collect(Resolver *resolver);

// Moves the symbols of that module to the names of the program. With `is_alone` they keep theirs.
void publics_hand_over(Resolver *resolver, bool is_alone);

// Offers a symbol of the linker's own, unless a module has that name.
void publics_offer(Resolver *resolver, const char *name, Span span, uint32_t value);

// Returns the public of a name in any case, or NULL.
const Symbol *publics_find(Resolver *resolver, const char *name);

// Tells whether a public of a library would define an external that has no definition yet.
bool publics_is_wanted(Resolver *resolver, const char *name);

// Tells whether any external has no definition yet.
bool publics_are_missing(Resolver *resolver);

// Lets each external stand for its public.
void publics_resolve(Resolver *resolver);

// Adds what the other modules have to the error for an undefined symbol. Returns false if that is
// nothing.
bool publics_explain(Resolver *resolver, Diagnostic *error, const Expr *use, Span span);

// Returns a name in capitals, and cut to a length.
const char *publics_shorten(Arena *arena, const char *name, size_t length);

#endif
