// The names of addresses, read from an assembler's symbol file of `name: EQU value` lines.
#ifndef EMU_LOAD_SYMBOL_FILE_H
#define EMU_LOAD_SYMBOL_FILE_H

#include "emu/load/error.h"
#include "host/files.h"

enum { SYMBOL_IN_ANY_PAGE = -1 };

typedef struct NamedAddress {
    const char *name; // Control characters are escaped, so the name is safe to print.
    uint16_t address;
    int32_t page;
    size_t previous; // This links the symbols of one address, as `last_at` does.
} NamedAddress;

// A zeroed SymbolFile is empty.
typedef struct SymbolFile {
    VECTOR(NamedAddress) symbols;
    // Each address has one more than the index of its last symbol, or 0. This is NULL until a
    // symbol is added.
    size_t *last_at;
} SymbolFile;

// Adds the symbols in `contents`, which it changes. Values outside 0..FFFFh are left out.
bool symbol_file_read(SymbolFile *file, Arena *arena, FileContents contents, LoadError *error);

// Returns the first name that was given to `address`, or NULL.
const char *symbol_file_name(const SymbolFile *file, uint16_t address);

// Returns the first name of `address` that a comment puts in `page`, or else the first that none
// puts in any page, or NULL.
const char *symbol_file_name_in_page(const SymbolFile *file, uint16_t address, int32_t page);

bool symbol_file_find(const SymbolFile *file, const char *name, uint16_t *address);

#endif
