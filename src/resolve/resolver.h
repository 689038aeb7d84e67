// The resolver turns the statements that the front end hands it into a finished Program.
//
// Pass 1 (layout/) runs as the source is read. It defines symbols (symbol/) and fixes the size of
// every statement that it can. An instruction's size never depends on a value, so a forward
// reference only leaves a fixup behind, and is evaluated on demand later (eval/). Then link/ gives
// each statement its final address, and pass 2 (emit/) fills in the fixups. Neither reads the text
// again, which is why there are no phase errors.
//
// This file holds the state that those stages share.
#ifndef RESOLVE_RESOLVER_H
#define RESOLVE_RESOLVER_H

#include "base/buffer.h"
#include "base/limits.h"
#include "base/name_table.h"
#include "diag/diagnostics.h"
#include "ir/dialect.h"
#include "ir/program.h"

typedef struct Resolver Resolver;
typedef struct Scope Scope;

// Blocks and expansions are separate chains, because a macro may open a MODULE and leave it open.
typedef struct Scopes {
    Scope *block;      // This is the innermost MODULE, PROC or test.
    Scope *expansion;  // This is the innermost macro call or turn of a loop.
    const Name *label; // Local labels belong to this name, which is given in full.
    uint32_t count;
    Scope *unused;
    Buffer spelling;
    SymbolList exported; // These names outside a PROC have an alias inside it.
} Scopes;

typedef struct Layout {
    Section *section;
    const Section *floating;     // A module starts in this, and leaves it for section 0 at an ORG.
    Statement **first_of_source; // What comes before this is the linker's, and not the source's.
    Value here;
    Statement **tail;
    size_t total_size;
    Pool statements; // Pass 2 goes through these two in order.
    Pool bytes;

    Span phase; // This is the PHASE in force, if there is one.
    Value phase_start;
    Value phase_load;
    int16_t phase_bank; // DISP has given this page, or NO_BANK.
    bool has_phases;
    bool overflows;     // The code has passed the top of memory, which pass 2 will report.
    bool only_reserves; // Data gives addresses to variables here, and no bytes.
    bool in_test;
    Value here_outside_test;
    Statement **tail_outside_test;
    Statement *test_statements;
} Layout;

typedef enum SMALL {
    MARK_LOCAL, // A local label stands here, or what ends one as that would.
    MARK_MAIN,
    MARK_HARD, // Every label ends here.
    MARK_LEFT, // The statements up to the next mark belong to other sections.
    MARK_ENTERED,
} SizeMarkKind;

// A place in the list of statements. See layout/sizes.h.
typedef struct SizeMark {
    const Symbol *symbol;
    Statement *const *next;
    SizeMarkKind kind;
} SizeMark;

// What pass 1 knows of a section, beside what the Program keeps.
typedef struct SectionProgress {
    bool was_entered; // If so, the next five are as the Layout had them when it was left.
    Value here;
    Span phase;
    Value phase_start;
    Value phase_load;
    int16_t phase_bank;
    VECTOR(Value) ends; // The highest of these is where the section ends.
    Symbol *size;       // This anchor gets the size. It is NULL until something asks for that.
    bool is_measured;
    VECTOR(SizeMark) marks;
    size_t marks_indexed;
} SectionProgress;

typedef struct Sections {
    Names keys; // Sections and regions outlast the names of a module, so they go by copies.
    NameTable named;
    NameTable regions;
    VECTOR(SectionProgress) progress; // There is one for each of Program.sections.
    VECTOR(const Region *) stored;
    // A dialect may set this to place sections by its own rules. See link/sections.h.
    void (*place)(Resolver *resolver, void *context);
    void *place_context;
    struct RegionUse *uses; // Linking has one for each of Program.regions.
    size_t misfits;
} Sections;

// Records which page each slot of the current device holds.
typedef struct Paging {
    size_t device; // Device 0 is plain memory.
    size_t slot;   // PAGE changes this slot.
    uint16_t pages[MOST_SLOTS];
    SlotGuard guards[MOST_SLOTS];
    bool may_wrap; // Some slot has been given GUARD_NEXT_PAGE.
} Paging;

// A symbol whose value was not known where it was defined, and the pages that were mapped there.
typedef struct LatePage {
    Symbol *symbol;
    const uint16_t *pages;
    uint32_t page_size;
} LatePage;

typedef enum {
    GUESS_VALUE,
    GUESS_MISSING, // See guess_is_missing.
    GUESS_WANTED,  // See guess_is_wanted.
} GuessKind;

// A value that pass 1 had to assume. See guess.h.
typedef struct Guess {
    Expr *expr;
    const Line *line;
    int32_t value;
    GuessKind kind;
} Guess;

typedef VECTOR(Guess) GuessList;

// A directive that needed a value at once and did not get it.
typedef struct Shortfall {
    Span span;
    const char *directive;
    Expr *missing; // This part of the expression had no value.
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

struct Resolver {
    Arena *arena;
    Diagnostics *diagnostics;
    Names *names;
    const Dialect *dialect;
    Program *program;
    bool keep_references;
    size_t work;     // This is counted against LIMIT_WORK.
    bool incomplete; // A file is missing, so undefined symbols are to be expected.
    bool misplaced;  // A statement was lost to an error, so later addresses may be wrong.

    size_t definitions; // This counts those of symbols and of macros.
    bool reads_memory;
    bool source_has_ended;
    bool has_strings;     // Some symbol is a string of other than one byte.
    Charmap *charmap;     // This is NULL while characters stand for themselves.
    bool labels_may_move; // The lines are in a relocation block. See Symbol.movable.

    Scopes scopes;
    Layout layout;
    Sections sections;
    struct Linker *linker;
    Paging paging;
    VECTOR(LatePage) late_pages;
    NameTable symbol_sizes;
    NameTable stored_labels; // These are the labels inside PHASE.
    struct Branch *branches; // These are the calls and jumps that lie in a bank.
    SymbolList pending;      // These had no value yet where they were defined.
    SymbolList stack;        // These are being evaluated.
    VECTOR(SavedVariable) saved_variables;
    VECTOR(Shortfall) shortfalls;
    VECTOR(OpenReference) open_references;
    // This indexes the program's statements, once tstates() needs to search them.
    VECTOR(const Statement *) timed;
    GuessList guesses;
    GuessList answers; // These are the previous assembly's guesses, corrected.
    size_t next_answer;
    size_t suggestion_work;
    Buffer suggestible; // This holds the defined symbols' names, each ended by a NUL.

    Expr *entry;
    const Line *entry_line;
};

// Completes a Resolver that has its arena, diagnostics, names, dialect and program.
void resolver_start(Resolver *resolver);

void resolver_report_memory(Resolver *resolver, Span span);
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
