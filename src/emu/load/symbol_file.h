// The names of addresses, read from an assembler's symbol file of `name: EQU value` lines.
#ifndef EMU_LOAD_SYMBOL_FILE_H
#define EMU_LOAD_SYMBOL_FILE_H

#include "emu/load/error.h"
#include "host/files.h"

typedef struct NamedAddress {
    const char *name; // Control characters are escaped, so the name is safe to print.
    uint16_t address;
} NamedAddress;

// A zeroed SymbolFile is empty.
typedef struct SymbolFile {
    VECTOR(NamedAddress) symbols;
    const char **name_at; // This has an item for each address, and is NULL until a symbol is added.
} SymbolFile;

// Adds the symbols in `contents`, which it changes. Values outside 0..FFFFh are left out.
bool symbol_file_read(SymbolFile *file, Arena *arena, FileContents contents, LoadError *error);

// Returns the first name that was given to `address`, or NULL.
const char *symbol_file_name(const SymbolFile *file, uint16_t address);

bool symbol_file_find(const SymbolFile *file, const char *name, uint16_t *address);

#endif
