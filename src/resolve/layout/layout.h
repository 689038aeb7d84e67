// Pass 1 appends statements and keeps the location counter. Expressions come in bound.
//
// When an ORG, DS or ALIGN refers forward, the address after it becomes an anchor, and what
// follows counts from there. No instruction's size depends on a value, so pass 2 moves nothing.
#ifndef RESOLVE_LAYOUT_LAYOUT_H
#define RESOLVE_LAYOUT_LAYOUT_H

#include "resolve/resolver.h"

// Appends a statement and moves past it.
Statement *layout_add(Resolver *resolver, const Line *line, StatementKind kind, uint32_t size);

// Returns zeroed room for the bytes of a statement.
static inline uint8_t *layout_new_bytes(Resolver *resolver, size_t size) {
    return arena_alloc_from_pool(resolver->arena, &resolver->layout.bytes, size);
}

// Returns a copy of `arguments` and their expressions.
const Arguments *layout_keep_arguments(Arena *arena, Arguments arguments);

// Appends a statement that has no size, with a copy of `arguments` and their expressions.
void layout_add_directive(Resolver *resolver, const Line *line, StatementKind kind,
                          Arguments arguments);

// Appends a condition for pass 2 to check. `message` may be NULL.
static inline void layout_assert(Resolver *resolver, const Line *line, Expr *condition,
                                 const char *message) {
    layout_add_directive(resolver, line, STATEMENT_ASSERT,
                         (Arguments){.values = &condition, .count = 1, .text = message});
}

// `fill` may be NULL.
void layout_space(Resolver *resolver, const Line *line, SpaceKind kind, Expr *size, Expr *fill);
void layout_align(Resolver *resolver, const Line *line, Expr *boundary, Expr *fill);

// Ends any PHASE.
void layout_origin(Resolver *resolver, const Line *line, Expr *address);
void layout_phase(Resolver *resolver, Span span, Expr *address);
void layout_dephase(Resolver *resolver, const Line *line);

// Returns a bound address as a value, which counts from a new anchor if it has to wait.
Value layout_locate(Resolver *resolver, const Line *line, Expr *address);

// Returns `$` as a bound expression.
Expr layout_here(const Resolver *resolver);

// Returns where the next byte is stored; inside PHASE that is not where it runs.
Value layout_load_address(Resolver *resolver, const Line *line);

// In between, statements go to a new Test instead of the program.
void layout_begin_test(Resolver *resolver, Span span, const char *name, uint32_t limit);
void layout_end_test(Resolver *resolver);

// Notes where a jump of the open test has its target written.
void layout_note_jump(Resolver *resolver, const Statement *jump, const Expr *target);

// Counts bytes against LIMIT_IMAGE_SIZE, and stops the assembly past it.
bool layout_claim(Resolver *resolver, const Line *line, uint32_t size);

#endif
