// A table from interned names to anything, for names that are not symbols or keywords. It goes by
// a key's address alone, so a symbol can stand for its name.
#ifndef BASE_NAME_TABLE_H
#define BASE_NAME_TABLE_H

#include "base/names.h"

// A zeroed table is empty.
typedef struct NameTable {
    struct NameEntry *entries;
    size_t capacity;
    size_t count;
} NameTable;

// Returns NULL for a name that is not in the table.
void *name_table_find(const NameTable *table, const void *name);

// Replaces any earlier item of that name.
void name_table_put(Arena *arena, NameTable *table, const void *name, void *item);

#endif
