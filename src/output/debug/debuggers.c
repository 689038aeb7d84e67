#include "output/debug/debuggers.h"

#include "base/limits.h"
#include "ir/spectrum_map.h"
#include "output/debug/all_symbols.h"
#include "output/listing/rows.h"

#include <ctype.h>

enum { MOST_DOTS_TRIED = 8 };

typedef enum {
    CSPECT_LABEL,
    CSPECT_EQUATE,
    CSPECT_VARIABLE,
    CSPECT_UNPAGED,
    CSPECT_STRUCTURE
} CspectKind;

typedef struct Entry {
    const Symbol *symbol;
    const char *name;
    const Name *own_name; // This is the name in the program, which ends as `name` does.
    int32_t value;
    unsigned address;
    bool is_label;
    int32_t bank; // This may be NO_BANK.
    unsigned bank_size;
    unsigned offset; // This counts from the start of the bank.
} Entry;

typedef struct Writer {
    Buffer *out;
    const Program *program;
    DebuggerFormat format;
    const Device *device; // This was the last to be selected. It is NULL if none was.
    unsigned page_size;
} Writer;

static Writer new_writer(Buffer *out, const Program *program, DebuggerFormat format) {
    Writer writer = {out, program, format, NULL, ADDRESS_SPACE};
    for (const Statement *statement = program->statements; statement; statement = statement->next) {
        if (statement->kind == STATEMENT_DEVICE && statement->arguments->variant > 0) {
            writer.device = &program->devices.items[statement->arguments->variant];
            writer.page_size = writer.device->page_size;
        }
    }
    return writer;
}

static Entry entry_of(const Writer *writer, const Symbol *symbol, int32_t value) {
    Entry entry = {.symbol = symbol,
                   .name = symbol->name->text,
                   .own_name = symbol->name,
                   .value = value,
                   .address = (uint16_t)value,
                   .is_label = symbol->kind == SYMBOL_LABEL,
                   .bank = symbol_is_in_bank(symbol) ? symbol_bank(symbol) : NO_BANK,
                   .bank_size = writer->page_size,
                   .offset = (uint16_t)value % writer->page_size};
    const Region *region = symbol->section ? symbol->section->region : NULL;
    if (region && entry.bank != NO_BANK) {
        entry.bank_size = region->size;
        entry.offset = (uint16_t)(entry.address - symbol->section->window);
    }
    return entry;
}

static int32_t first_page_at(const Device *device, unsigned address) {
    return device->first_pages[address / device->page_size];
}

static unsigned bank_or_zero(const Entry *entry) {
    return entry->bank == NO_BANK ? 0 : (unsigned)entry->bank;
}

static CspectKind cspect_kind_of(const Entry *entry) {
    if (entry->is_label) {
        return entry->bank == NO_BANK ? CSPECT_UNPAGED : CSPECT_LABEL;
    }
    if (entry->symbol->of_structure) {
        return CSPECT_STRUCTURE;
    }
    return entry->symbol->kind == SYMBOL_VARIABLE ? CSPECT_VARIABLE : CSPECT_EQUATE;
}

// Returns the length of `.local` in `routine.local`, or 0. Either part may have dots of its own.
static size_t length_of_local(const Program *program, const Name *name) {
    size_t tries = 0;
    for (size_t dot = name->length; dot-- > 1 && tries < MOST_DOTS_TRIED;) {
        if (name->text[dot] != '.') {
            continue;
        }
        const Name *owner = names_find(program->names, name->text, dot);
        if (owner && owner->symbol && owner->symbol->kind != SYMBOL_UNDEFINED) {
            return name->length - dot;
        }
        tries++;
    }
    return 0;
}

// CSpect finds only names in capitals, and takes `@` for the start of a local label.
static void add_cspect(const Writer *writer, const Entry *entry) {
    Buffer *out = writer->out;
    const CspectKind kind = cspect_kind_of(entry);
    const unsigned physical = kind == CSPECT_LABEL
                                  ? bank_or_zero(entry) * entry->bank_size + entry->offset
                                  : entry->address % writer->page_size;
    buffer_printf(out, "%08X %08X %02X ", entry->address, physical, (unsigned)kind);
    const size_t length = strlen(entry->name);
    const size_t local = length_of_local(writer->program, entry->own_name);
    for (size_t i = 0; i < length; i++) {
        buffer_add_char(out, (char)(length - i == local ? '@' : toupper((uint8_t)entry->name[i])));
    }
    buffer_add_char(out, '\n');
}

// Unreal Speccy knows only the 128K's pages, so those of a 48K are given their numbers there.
static void add_unreal(const Writer *writer, const Entry *entry) {
    static const int32_t pages_of_48k[] = {NO_BANK, 5, 2, 0};
    const Device *device = writer->device;
    const bool is_48k =
        device && device_is_spectrum(device) && device->page_count == COUNT_OF(pages_of_48k);
    int32_t page = entry->bank;
    if (is_48k && page != NO_BANK && (size_t)page < COUNT_OF(pages_of_48k)) {
        page = pages_of_48k[page];
    }
    if (page != NO_BANK) {
        buffer_printf(writer->out, "%02d", page);
    }
    buffer_printf(writer->out, ":%04X %s\n", entry->offset % entry->bank_size, entry->name);
}

// MAME has no symbols, so labels become comments. It ties a comment to the bytes that are at the
// address when the command runs, so it cannot be given one for a bank that is not mapped.
static void add_mame(Buffer *out, const Program *program, const Entry *entry) {
    if (!entry->is_label) {
        return;
    }
    buffer_printf(out, "comadd 0x%04X,\"%s", entry->address, entry->name);
    if (program_is_banked(program) && entry->bank != NO_BANK) {
        buffer_printf(out, " (bank %d)", entry->bank);
    }
    buffer_add_string(out, "\"\n");
}

static void add_entry(const Writer *writer, const Entry *entry) {
    Buffer *out = writer->out;
    switch (writer->format) {
    case DEBUGGER_CSPECT:
        add_cspect(writer, entry);
        break;
    case DEBUGGER_ZESARUX:
        buffer_printf(out, "%s: 0%04XH\n", entry->name, entry->address);
        break;
    case DEBUGGER_OPENMSX: // This is NoICE's format, which has the bank above the address.
        buffer_printf(out, "DEF %s 0%04XH\n", entry->name,
                      bank_or_zero(entry) << 16 | entry->address);
        break;
    case DEBUGGER_MAME:
        add_mame(out, writer->program, entry);
        break;
    case DEBUGGER_WINAPE:
        buffer_printf(out, "%s #%04X\n", entry->name, entry->address);
        break;
    case DEBUGGER_UNREAL:
        add_unreal(writer, entry);
        break;
    default:
        buffer_printf(out, ":%04X %s\n", entry->address, entry->name);
    }
}

static void add_wla(Buffer *out, const Entry *entries, size_t count) {
    buffer_add_string(out, "[labels]\n");
    for (size_t i = 0; i < count; i++) {
        const Entry *entry = &entries[i];
        if (entry->is_label) {
            buffer_printf(out, "%02x:%04x %s\n", bank_or_zero(entry), entry->address, entry->name);
        }
    }
    buffer_add_string(out, "\n[definitions]\n");
    for (size_t i = 0; i < count; i++) {
        const Entry *entry = &entries[i];
        if (!entry->is_label) {
            buffer_printf(out, "%08x %s\n", (unsigned)entry->value, entry->name);
        }
    }
}

void debugger_symbols_write(Buffer *out, const Program *program, DebuggerFormat format) {
    const Writer writer = new_writer(out, program, format);
    const SymbolList symbols = symbols_sorted(out->arena, program->names);
    VECTOR(Entry) entries = {0};
    for (size_t i = 0; i < symbols.count; i++) {
        const Symbol *symbol = symbols.items[i];
        int32_t value = 0;
        if (!symbol->hidden && symbol_is_whole(symbol) && rows_symbol_value(symbol, &value)) {
            VECTOR_PUSH(out->arena, &entries, entry_of(&writer, symbol, value));
        }
    }
    if (format == DEBUGGER_WLA) {
        add_wla(out, entries.items, entries.count);
        return;
    }
    // An equate has no page, unless the source never changes which one is at its address.
    const bool has_fixed_pages = format == DEBUGGER_UNREAL && writer.device && !program->maps_pages;
    for (size_t i = 0; i < entries.count; i++) {
        Entry *entry = &entries.items[i];
        if (entry->bank == NO_BANK && has_fixed_pages) {
            entry->bank = first_page_at(writer.device, entry->address);
        }
        // A wider constant would pass for an address that it is not.
        if (entry->value >= INT16_MIN && entry->value <= UINT16_MAX) {
            add_entry(&writer, entry);
        }
    }
}

static int32_t page_at_definition(const Writer *writer, const Entry *entry) {
    const int32_t page = symbol_bank(entry->symbol);
    if (page != NO_BANK) {
        return page == PAGE_OUTSIDE_MEMORY ? NO_BANK : page;
    }
    const bool is_address = entry->value >= 0 && entry->value <= UINT16_MAX;
    return is_address && writer->device && program_has_one_device(writer->program)
               ? first_page_at(writer->device, entry->address)
               : NO_BANK;
}

void debugger_file_write(Buffer *out, const Program *program, const DebuggerFile *file) {
    Writer writer = new_writer(out, program, file->format);
    if (file->format == DEBUGGER_CSPECT && file->page_size) {
        writer.page_size = file->page_size;
    }
    const NamedSymbolList symbols = all_symbols_sorted(out->arena, program->names);
    for (size_t i = 0; i < symbols.count; i++) {
        const NamedSymbol *named = &symbols.items[i];
        int32_t value = 0;
        if (rows_symbol_value(named->symbol, &value)) {
            Entry entry = entry_of(&writer, named->symbol, value);
            entry.name = named->name;
            entry.own_name = named->own_name;
            entry.bank = page_at_definition(&writer, &entry);
            add_entry(&writer, &entry);
        }
    }
}
