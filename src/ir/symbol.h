// A name has a symbol from the first time that it is seen, whether or not it is defined.
#ifndef IR_SYMBOL_H
#define IR_SYMBOL_H

#include "base/vector.h"
#include "ir/expr.h"
#include "ir/section.h"

typedef enum SMALL {
    SYMBOL_UNDEFINED,
    SYMBOL_LABEL,
    SYMBOL_CONSTANT, // EQU makes this.
    SYMBOL_VARIABLE, // DEFL makes this.
    SYMBOL_ANCHOR,   // This is the nameless address after an ORG, DS or ALIGN that refers forward.
} SymbolKind;

typedef enum SMALL {
    STATE_PENDING,
    STATE_EVALUATING,
    STATE_KNOWN,
    STATE_FAILED, // Its error has been reported.
} SymbolState;

struct Symbol {
    const Name *name; // This is the full name, such as `module.label.local`, or NULL.
    const Line *line; // The definition is in this line.
    union {
        Expr *expr;    // A pending symbol has this, and so has a string.
        Symbol *alias; // While it is undefined, this local symbol may stand in for it.
    };
    union {
        // A known symbol has this. After a good assembly it is a plain number.
        Value value;
        const Symbol *blocker; // A pending symbol last waited for this undefined one.
    };
    const Section *section; // A label has this, and so has the anchor at the start of a section.
    uint32_t offset; // The name stands here in `line`, and is written in `length` characters.
    uint32_t length;
    int16_t bank; // This is a page of the DEVICE, or NO_BANK. See symbol_bank.
    SymbolKind kind;
    SymbolState state;
    bool local : 1;       // It belongs to the label before it.
    bool hidden : 1;      // It belongs to a macro expansion or a test, or is a temporary label.
    bool used : 1;        // An expression refers to it.
    bool positional : 1;  // It may change if code before it changes size.
    bool ambiguous : 1;   // More than one local symbol could be its alias.
    bool passed_over : 1; // A condition took an outer symbol while this one was undefined.
    bool excused : 1;     // An error may have kept it from being defined.
    bool used_early : 1;  // It was used before its definition.
    bool announced : 1;   // A listing has the line of its definition already.
    bool is_fraction : 1;
    bool is_string : 1;
    bool lacks_number : 1; // It is a string that is no value, and `value` is 0.
    bool external : 1;    // Another module is to define it. Until then its place is that of EXTERN.
    bool exported : 1;    // It is public.
    bool from_object : 1; // It is a public of an object, whose names are short and in capitals.
    bool names_bank : 1;  // It is an equate that was given a page.
    bool of_structure : 1; // It is the size of a structure, or the offset of a member.
    bool saved : 1;        // It is a variable that the present test has changed.
    // It was defined in a relocation block, and a use in such a block is not folded. It is an
    // address there, unless it has an `expr`.
    bool movable : 1;
};

typedef VECTOR(Symbol *) SymbolList;

// Returns NO_BANK for a symbol that lies in no bank, or whose section has none yet.
static inline int32_t symbol_bank(const Symbol *symbol) {
    return symbol->section && symbol->section->region ? section_bank(symbol->section)
                                                      : symbol->bank;
}

// Symbol files and listings have no way to show a fraction or a long string.
static inline bool symbol_is_whole(const Symbol *symbol) {
    return !symbol->is_fraction && !symbol->lacks_number;
}

// Tells whether a debugger should take the symbol to be in symbol_bank.
static inline bool symbol_is_in_bank(const Symbol *symbol) {
    return (symbol->kind == SYMBOL_LABEL || symbol->names_bank) && symbol_bank(symbol) != NO_BANK &&
           symbol_bank(symbol) != PAGE_OUTSIDE_MEMORY;
}

// Returns the place of the name in its definition, or the whole line if it has no name.
Span symbol_span(const Symbol *symbol);

// Returns every named symbol that has a definition, sorted by name.
SymbolList symbols_sorted(Arena *arena, const Names *names);

#endif
