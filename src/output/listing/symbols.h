// The cross-reference of a listing: each symbol, with the lines that use it.
#ifndef OUTPUT_LISTING_SYMBOLS_H
#define OUTPUT_LISTING_SYMBOLS_H

#include "output/listing/rows.h"

// A use inside a macro is given as the line of the outermost call.
typedef struct SymbolUse {
    struct SymbolUse *next;
    const Line *line;
} SymbolUse;

typedef struct IndexedSymbol {
    const Symbol *symbol;
    // A variable gives its first definition. This is NULL if that line is not listed.
    const Line *definition;
    SymbolUse *uses; // These are in source order, or NULL if it is unused.
    SymbolUse *last_use;
} IndexedSymbol;

typedef struct SymbolIndex {
    Arena *arena;
    // These are sorted by name, without those private to an expansion or a test.
    IndexedSymbol *items;
    size_t count;
    IndexedSymbol **slots; // This is a hash table of the items.
    size_t slot_mask;
    Names places; // This is the set of uses that could come again, each spelt as a name.
} SymbolIndex;

SymbolIndex symbol_index_start(Arena *arena, const Program *program);

// Notes what the line of this row defines and uses.
void symbol_index_add_uses(SymbolIndex *index, const Row *row);

// A listing that is cut short has symbols that none of its lines mention.
static inline bool symbol_index_shows(const IndexedSymbol *entry) {
    return entry->definition || entry->uses;
}

// Returns "label", "equ" or "var".
const char *symbol_index_kind(const IndexedSymbol *entry);

#endif
