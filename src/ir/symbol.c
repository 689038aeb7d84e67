#include "ir/symbol.h"

#include <stdlib.h>
#include <string.h>

Span symbol_span(const Symbol *symbol) {
    if (!symbol->name) {
        return span_of_line(symbol->line);
    }
    return (Span){symbol->line, symbol->offset, symbol->length};
}

static int compare_names(const void *left, const void *right) {
    return strcmp((*(Symbol *const *)left)->name->text, (*(Symbol *const *)right)->name->text);
}

SymbolList symbols_sorted(Arena *arena, const Names *names) {
    SymbolList list = {0};
    for (const Name *name = names_next(names, NULL); name; name = names_next(names, name)) {
        Symbol *symbol = name->symbol;
        if (symbol && symbol->name == name && symbol->kind != SYMBOL_UNDEFINED) {
            VECTOR_PUSH(arena, &list, symbol);
        }
    }
    if (list.count) {
        qsort(list.items, list.count, sizeof(Symbol *), compare_names);
    }
    return list;
}
