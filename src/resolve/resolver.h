// The state of the two passes. Pass 1 is driven by the line reader, statement by statement, and
// settles every size it can; pass 2 (emit.c) walks the statements and fills in the rest.
#ifndef RESOLVE_RESOLVER_H
#define RESOLVE_RESOLVER_H

#include "base/buffer.h"
#include "base/limits.h"
#include "diag/diagnostics.h"
#include "ir/dialect.h"
#include "ir/program.h"

typedef struct Scope Scope;

// Blocks and expansions are separate chains, because a macro may open a MODULE and leave it open.
typedef struct Scopes {
    Scope *block;      // the innermost MODULE, PROC or test
    Scope *expansion;  // the innermost macro call or turn of a loop
    const Name *label; // what local labels belong to, in full
    uint32_t count;
    Scope *unused;
    Buffer spelling;
    SymbolList exported; // names outside a PROC that have an alias inside it
} Scopes;

typedef struct Layout {
    Value here;
    Statement **tail;
    size_t total_size;

    Span phase; // the PHASE in force, if any
    Value phase_start;
    Value phase_load;
    bool has_phases;
    bool overflows; // the top of memory, which pass 2 will report
    bool in_test;
    Value here_outside_test;
    Statement **tail_outside_test;
    Statement *test_statements;
} Layout;

// Which page each slot of the current device holds.
typedef struct Paging {
    size_t device; // 0 is plain memory
    size_t slot;   // the one that PAGE changes
    uint16_t pages[MOST_SLOTS];
} Paging;

// A value that pass 1 had to assume. See guess.h.
typedef struct Guess {
    Expr *expr;
    const Line *line;
    int32_t value;
} Guess;

typedef VECTOR(Guess) GuessList;

// A directive that needed a value at once and did not get it.
typedef struct Shortfall {
    Span span;
    const char *directive;
    Expr *missing; // the part that had no value
    const Line *missing_line;
} Shortfall;

// A Reference whose symbol cannot be told until all are defined.
typedef struct OpenReference {
    size_t index;
    Expr *expr;
} OpenReference;

// A variable as it was before a test changed it.
typedef struct SavedVariable {
    Symbol *variable;
    Symbol before;
} SavedVariable;

typedef struct Resolver {
    Arena *arena;
    Diagnostics *diagnostics;
    Names *names;
    const Dialect *dialect;
    Program *program;
    bool keep_references;
    size_t work;     // see LIMIT_WORK
    size_t look_ups; // of symbols, so far
    bool incomplete; // a file is missing, so an undefined symbol is no news
    bool misplaced;  // a statement was lost to an error, so later addresses are not to be trusted

    bool reads_memory;

    Scopes scopes;
    Layout layout;
    Paging paging;
    SymbolList pending; // those whose value was not known where they were defined
    SymbolList stack;   // those being evaluated
    VECTOR(SavedVariable) saved_variables;
    VECTOR(Shortfall) shortfalls;
    VECTOR(OpenReference) open_references;
    // The program's statements, once tstates() needs to search them.
    VECTOR(const Statement *) timed;
    GuessList guesses;
    GuessList answers; // the guesses of the attempt before, corrected
    size_t next_answer;
    size_t suggestion_work;
    Buffer suggestible; // the names of the defined symbols, each ended by a NUL

    Expr *entry;
    const Line *entry_line;
} Resolver;

// Completes a Resolver that has its arena, diagnostics, names, dialect and program.
void resolver_start(Resolver *resolver);

void resolver_report_excess(Resolver *resolver, const Line *line);

// Counts work, and stops the assembly when that or its memory passes the limit.
static inline bool resolver_spend(Resolver *resolver, size_t work, const Line *line) {
    resolver->work += work;
    if (resolver->work + resolver->names->work > LIMIT_WORK ||
        resolver->arena->total > LIMIT_MEMORY) {
        resolver_report_excess(resolver, line);
    }
    return !resolver->diagnostics->stopped;
}

#endif
