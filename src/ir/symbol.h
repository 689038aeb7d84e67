// Symbols. A name has one from its first mention, defined or not.
#ifndef IR_SYMBOL_H
#define IR_SYMBOL_H

#include "base/vector.h"
#include "ir/expr.h"

typedef enum SMALL {
    SYMBOL_UNDEFINED,
    SYMBOL_LABEL,
    SYMBOL_CONSTANT, // EQU
    SYMBOL_VARIABLE, // DEFL
    SYMBOL_ANCHOR,   // nameless: the address after an ORG, DS or ALIGN that refers forward
} SymbolKind;

typedef enum SMALL {
    STATE_PENDING,
    STATE_EVALUATING,
    STATE_KNOWN,
    STATE_FAILED, // its error has been reported
} SymbolState;

enum { NO_PAGE = -1 };

struct Symbol {
    const Name *name; // in full, as `module.label.local`; NULL for a nameless one
    const Line *line; // of the definition
    union {
        Expr *expr;    // while pending
        Symbol *alias; // while undefined: a local symbol that may stand in for it
    };
    union {
        Value value;           // once known; after a good assembly it is a plain number
        const Symbol *blocker; // while pending: the undefined symbol it last waited for
    };
    uint32_t offset; // The name stands here in `line`, and is written in `length` characters.
    uint32_t length;
    int16_t page; // of the DEVICE, or NO_PAGE
    SymbolKind kind;
    SymbolState state;
    bool local : 1;       // belongs to the label before it
    bool hidden : 1;      // belongs to a macro expansion or a test, or is a temporary label
    bool used : 1;        // an expression refers to it
    bool positional : 1;  // as in Expr
    bool ambiguous : 1;   // more than one local symbol could be its alias
    bool passed_over : 1; // a condition took an outer symbol while this one was undefined
    bool excused : 1;     // an error may have cost it its definition
    bool used_early : 1;  // before its definition
    bool announced : 1;   // a listing has the line of its definition already
    bool saved : 1;       // a variable that the present test has changed
};

typedef VECTOR(Symbol *) SymbolList;

// The name where it is defined.
Span symbol_span(const Symbol *symbol);

// Every named symbol that has a definition, sorted by name.
SymbolList symbols_sorted(Arena *arena, const Names *names);

#endif
