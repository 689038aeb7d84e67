// A Symbol has no room for a list of uses, so a table keyed by its address holds them.
#include "output/listing/symbols.h"

#include <stdio.h>

static IndexedSymbol **slot_of(const SymbolIndex *index, const Symbol *symbol) {
    const uint64_t hash = (uint64_t)(uintptr_t)symbol * UINT64_C(0x9E3779B97F4A7C15);
    size_t slot = (size_t)(hash >> 32) & index->slot_mask;
    while (index->slots[slot] && index->slots[slot]->symbol != symbol) {
        slot = (slot + 1) & index->slot_mask;
    }
    return &index->slots[slot];
}

SymbolIndex symbol_index_start(Arena *arena, const Program *program) {
    const SymbolList sorted =
        program->names ? symbols_sorted(arena, program->names) : (SymbolList){0};
    size_t slot_count = 2;
    while (slot_count < 2 * sorted.count) {
        slot_count *= 2;
    }
    SymbolIndex index = {.arena = arena,
                         .places = {.arena = arena},
                         .items = ARENA_ARRAY(arena, IndexedSymbol, sorted.count),
                         .slots = ARENA_ARRAY(arena, IndexedSymbol *, slot_count),
                         .slot_mask = slot_count - 1};
    for (size_t i = 0; i < sorted.count; i++) {
        if (!sorted.items[i]->hidden) {
            IndexedSymbol *entry = &index.items[index.count++];
            entry->symbol = sorted.items[i];
            *slot_of(&index, entry->symbol) = entry;
        }
    }
    return index;
}

static bool is_same_place(const Line *one, const Line *other) {
    return one->number == other->number && one->origin->file == other->origin->file;
}

// Only a line of a loop or of an included file can be read again, after others.
static bool is_listed_already(SymbolIndex *index, const IndexedSymbol *entry, const Line *line) {
    if (entry->last_use && is_same_place(entry->last_use->line, line)) {
        return true;
    }
    if (!line->origin->site.line) {
        return false;
    }
    char key[64];
    const int length = snprintf(key, sizeof key, "%zx %p %x", (size_t)(entry - index->items),
                                (const void *)line->origin->file, (unsigned)line->number);
    const size_t count = index->places.count;
    (void)names_intern(&index->places, key, (size_t)length);
    return index->places.count == count;
}

static void add_use(SymbolIndex *index, IndexedSymbol *entry, const Line *line) {
    if (is_listed_already(index, entry, line)) {
        return;
    }
    SymbolUse *use = ARENA_NEW(index->arena, SymbolUse);
    use->line = line;
    if (entry->last_use) {
        entry->last_use->next = use;
    } else {
        entry->uses = use;
    }
    entry->last_use = use;
}

void symbol_index_add_uses(SymbolIndex *index, const Row *row) {
    for (size_t i = 0; i < row->reference_count; i++) {
        const Reference *reference = &row->references[i];
        IndexedSymbol *entry = *slot_of(index, reference->symbol);
        if (entry && !reference->defines) {
            add_use(index, entry, row->site);
        } else if (entry && !entry->definition) {
            entry->definition = row->site;
        }
    }
}

const char *symbol_index_kind(const IndexedSymbol *entry) {
    if (entry->symbol->kind == SYMBOL_LABEL) {
        return "label";
    }
    return entry->symbol->kind == SYMBOL_VARIABLE ? "var" : "equ";
}
