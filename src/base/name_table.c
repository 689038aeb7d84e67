#include "base/name_table.h"

enum { FIRST_CAPACITY = 16 };

typedef struct NameEntry {
    const void *name;
    void *item;
} NameEntry;

// Returns the entry of the name, or the empty one where it belongs.
static NameEntry *entry_of(const NameTable *table, const void *name) {
    const size_t mask = table->capacity - 1;
    size_t at = (size_t)names_mix((uintptr_t)name, 0) & mask;
    while (table->entries[at].name && table->entries[at].name != name) {
        at = (at + 1) & mask;
    }
    return &table->entries[at];
}

static void grow(Arena *arena, NameTable *table) {
    const NameTable old = *table;
    table->capacity = old.capacity ? old.capacity * 2 : FIRST_CAPACITY;
    table->entries = ARENA_ARRAY(arena, NameEntry, table->capacity);
    for (size_t i = 0; i < old.capacity; i++) {
        if (old.entries[i].name) {
            *entry_of(table, old.entries[i].name) = old.entries[i];
        }
    }
}

void *name_table_find(const NameTable *table, const void *name) {
    return table->count ? entry_of(table, name)->item : NULL;
}

void name_table_put(Arena *arena, NameTable *table, const void *name, void *item) {
    if (table->count * 2 >= table->capacity) {
        grow(arena, table);
    }
    NameEntry *entry = entry_of(table, name);
    if (!entry->name) {
        table->count++;
    }
    *entry = (NameEntry){name, item};
}
