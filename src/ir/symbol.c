#include "ir/symbol.h"

#include <stdlib.h>
#include <string.h>

Span symbol_span(const Symbol *symbol) {
    if (!symbol->name) {
        return span_of_line(symbol->line);
    }
    return (Span){symbol->line, symbol->offset, symbol->length};
}

// To reach a name takes two misses of the cache, so a part of each is sorted beside its symbol.
typedef struct SortEntry {
    uint64_t part;
    Symbol *symbol;
} SortEntry;

enum { PART_SIZE = sizeof(uint64_t), LONGEST_SORTED_BY_PARTS = 4 * PART_SIZE };

static int compare_names(const void *left, const void *right) {
    return strcmp(((const SortEntry *)left)->symbol->name->text,
                  ((const SortEntry *)right)->symbol->name->text);
}

static int compare_parts(const void *left, const void *right) {
    const uint64_t first = ((const SortEntry *)left)->part;
    const uint64_t second = ((const SortEntry *)right)->part;
    return (first > second) - (first < second);
}

static uint64_t part_of(const Name *name, size_t offset) {
    uint64_t part = 0;
    for (size_t i = offset; i < offset + PART_SIZE; i++) {
        part = part << 8 | (i < name->length ? (uint8_t)name->text[i] : 0);
    }
    return part;
}

// The names agree up to `offset`.
static void sort_from(SortEntry *entries, size_t count, size_t offset) {
    if (count < 2) {
        return;
    }
    if (offset == LONGEST_SORTED_BY_PARTS) {
        qsort(entries, count, sizeof *entries, compare_names);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        entries[i].part = part_of(entries[i].symbol->name, offset);
    }
    qsort(entries, count, sizeof *entries, compare_parts);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && entries[end].part == entries[first].part) {
            end++;
        }
        sort_from(entries + first, end - first, offset + PART_SIZE);
    }
}

SymbolList symbols_sorted(Arena *arena, const Names *names) {
    SortEntry *entries = ARENA_ARRAY(arena, SortEntry, names->count);
    size_t count = 0;
    for (const Name *name = names_next(names, NULL); name; name = names_next(names, name)) {
        Symbol *symbol = name->symbol;
        if (symbol && symbol->name == name && symbol->kind != SYMBOL_UNDEFINED) {
            entries[count++].symbol = symbol;
        }
    }
    sort_from(entries, count, 0);
    const SymbolList list = {ARENA_ARRAY(arena, Symbol *, count), count, count};
    for (size_t i = 0; i < count; i++) {
        list.items[i] = entries[i].symbol;
    }
    return list;
}
