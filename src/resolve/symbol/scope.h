// Scopes turn a name as written into a symbol. All symbols share one table: a scope only puts a
// prefix on the names inside it (`module.`, `label`, or `7>` for the seventh nameless scope).
#ifndef RESOLVE_SYMBOL_SCOPE_H
#define RESOLVE_SYMBOL_SCOPE_H

#include "resolve/resolver.h"

typedef enum {
    SCOPE_MODULE,
    SCOPE_PROCEDURE,
    SCOPE_TEST,
    SCOPE_MACRO,
    SCOPE_LOOP,
} ScopeKind;

struct Scope {
    Scope *outer;
    ScopeKind kind;
    Span span;
    uint32_t number;
    uint32_t depth;
    const Name *name;   // This is NULL for a nameless scope.
    const Name *prefix; // A nameless scope gets this when it is first needed.
    const Name *outer_label;
    VECTOR(const Name *) declared; // LOCAL has declared these.
};

// `name` may be NULL.
void scope_enter_block(Resolver *resolver, ScopeKind kind, Span span, const Name *name);
void scope_leave_block(Resolver *resolver);
void scope_enter_expansion(Resolver *resolver, ScopeKind kind);
void scope_leave_expansion(Resolver *resolver);

// Makes the local labels that follow independent of those before.
void scope_restart_locals(Resolver *resolver);

// Returns the symbol of a name that already has its prefixes.
Symbol *scope_symbol_named(Resolver *resolver, Name *name);

// Returns the symbol that a definition of `name` at this point defines.
Symbol *scope_target(Resolver *resolver, Name *name, SymbolKind kind);

// Where `@go` answers to `go`, this lets its local label or member `@go.l` answer to `go.l`.
void scope_drop_at_sign(Resolver *resolver, Symbol *symbol);

// Turns an EXPR_NAME into an EXPR_SYMBOL: the symbols it may mean, innermost first.
void scope_look_up(Resolver *resolver, Expr *expr);

// Does the same for a name that stands in no expression.
Expr scope_reference(Resolver *resolver, Name *name);

// Gives a label that is unique to one nameless PROC its plain name, for symbol files.
void scope_finish(Resolver *resolver);

#endif
