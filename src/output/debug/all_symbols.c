#include "output/debug/all_symbols.h"

#include "base/buffer.h"

#include <stdlib.h>
#include <string.h>

// Returns NULL unless the symbol is a local label of a macro.
static const char *name_in_macro(Arena *arena, const Symbol *symbol) {
    const char *local = strstr(symbol->name->text, ">.");
    Buffer name = {.arena = arena};
    for (const Line *line = symbol->line; local && line; line = line->origin->site.line) {
        if (line->origin->kind == ORIGIN_MACRO) {
            buffer_printf(&name, name.size ? ".%u" : "%u", (unsigned)line->origin->call_number);
        }
    }
    if (name.size == 0) {
        return NULL;
    }
    buffer_printf(&name, ">%s", local + strlen(">."));
    return buffer_string(&name);
}

// A label that only one turn of a loop defines stands in for the name outside the loop.
static const Symbol *label_of_loop(const Symbol *outer) {
    const bool is_unique = outer->alias && outer->alias->hidden && !outer->ambiguous;
    return is_unique && !strchr(outer->name->text, '>') ? outer->alias : NULL;
}

static int compare_names(const void *left, const void *right) {
    return strcmp(((const NamedSymbol *)left)->name, ((const NamedSymbol *)right)->name);
}

NamedSymbolList all_symbols_sorted(Arena *arena, const Names *names) {
    NamedSymbolList list = {0};
    for (const Name *name = names_next(names, NULL); name; name = names_next(names, name)) {
        NamedSymbol named = {name->text, name, name->symbol};
        if (!named.symbol || named.symbol->name != name) {
            continue;
        }
        if (named.symbol->kind == SYMBOL_UNDEFINED) {
            named.symbol = label_of_loop(named.symbol);
        } else if (named.symbol->hidden) {
            named.name = name_in_macro(arena, named.symbol);
        }
        if (named.symbol && named.name) {
            VECTOR_PUSH(arena, &list, named);
        }
    }
    if (list.count) {
        qsort(list.items, list.count, sizeof *list.items, compare_names);
    }
    return list;
}
