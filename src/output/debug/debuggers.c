#include "output/debug/debuggers.h"

#include "base/limits.h"
#include "ir/spectrum_map.h"
#include "output/listing/rows.h"

#include <ctype.h>

enum { MOST_DOTS_TRIED = 8 };

typedef enum { CSPECT_LABEL, CSPECT_EQUATE, CSPECT_VARIABLE, CSPECT_UNPAGED } CspectKind;

typedef struct Entry {
    const Symbol *symbol;
    const char *name;
    int32_t value;
    unsigned address;
    bool is_label;
    int32_t bank; // This may be NO_BANK.
    unsigned bank_size;
    unsigned offset; // This counts from the start of the bank.
} Entry;

static const Device *last_device(const Program *program) {
    return program->devices.count > 1 ? &VECTOR_LAST(&program->devices) : NULL;
}

static Entry entry_of(const Program *program, const Symbol *symbol, int32_t value) {
    Entry entry = {
        symbol,  symbol->name->text, value,          (uint16_t)value, symbol->kind == SYMBOL_LABEL,
        NO_BANK, ADDRESS_SPACE,      (uint16_t)value};
    const Region *region = symbol->section ? symbol->section->region : NULL;
    if (!symbol_is_in_bank(symbol)) {
        return entry;
    }
    entry.bank = symbol_bank(symbol);
    if (region) {
        entry.bank_size = region->size;
        entry.offset = (uint16_t)(entry.address - symbol->section->window);
    } else if (last_device(program)) {
        entry.bank_size = last_device(program)->page_size;
        entry.offset = entry.address % entry.bank_size;
    }
    return entry;
}

static unsigned bank_or_zero(const Entry *entry) {
    return entry->bank == NO_BANK ? 0 : (unsigned)entry->bank;
}

static CspectKind cspect_kind_of(const Entry *entry) {
    if (entry->is_label) {
        return entry->bank == NO_BANK ? CSPECT_UNPAGED : CSPECT_LABEL;
    }
    return entry->symbol->kind == SYMBOL_VARIABLE ? CSPECT_VARIABLE : CSPECT_EQUATE;
}

// Either part of `routine.local` may have dots of its own.
static const char *start_of_local(const Program *program, const Name *name) {
    const char *last = strrchr(name->text, '.');
    size_t tries = 0;
    for (const char *dot = last; dot && dot > name->text && tries < MOST_DOTS_TRIED; dot--) {
        const Name *owner =
            *dot == '.' ? names_find(program->names, name->text, (size_t)(dot - name->text)) : NULL;
        if (owner && owner->symbol && owner->symbol->kind != SYMBOL_UNDEFINED) {
            return dot;
        }
        tries += *dot == '.';
    }
    return last;
}

// CSpect finds only names in capitals, and takes `@` for the start of a local label.
static void add_cspect(Buffer *out, const Program *program, const Entry *entry) {
    const unsigned page_size =
        last_device(program) ? last_device(program)->page_size : ADDRESS_SPACE;
    const CspectKind kind = cspect_kind_of(entry);
    const unsigned physical = kind == CSPECT_LABEL
                                  ? bank_or_zero(entry) * entry->bank_size + entry->offset
                                  : entry->address % page_size;
    buffer_printf(out, "%08X %08X %02X ", entry->address, physical, (unsigned)kind);
    const char *local = entry->symbol->local ? start_of_local(program, entry->symbol->name) : NULL;
    for (const char *at = entry->name; *at; at++) {
        buffer_add_char(out, (char)(at == local ? '@' : toupper((uint8_t)*at)));
    }
    buffer_add_char(out, '\n');
}

// Unreal Speccy knows only the 128K's pages, so those of a 48K are given their numbers there.
static int32_t unreal_page_of(const Program *program, const Entry *entry) {
    static const int32_t pages_of_48k[] = {NO_BANK, 5, 2, 0};
    const Device *device = last_device(program);
    const bool is_48k =
        device && device_is_spectrum(device) && device->page_count == COUNT_OF(pages_of_48k);
    int32_t page = entry->bank;
    // An equate has no page, unless the source never changes which one is at its address.
    if (page == NO_BANK && device && !program->maps_pages) {
        page = device->first_pages[entry->address / device->page_size];
    }
    return is_48k ? pages_of_48k[entry->address / SPECTRUM_PAGE_SIZE] : page;
}

static void add_unreal(Buffer *out, const Program *program, const Entry *entry) {
    const int32_t page = unreal_page_of(program, entry);
    if (page != NO_BANK) {
        buffer_printf(out, "%02d", page);
    }
    const unsigned page_size =
        last_device(program) ? last_device(program)->page_size : entry->bank_size;
    buffer_printf(out, ":%04X %s\n", entry->offset % page_size, entry->name);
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

static void add_entry(Buffer *out, const Program *program, DebuggerFormat format,
                      const Entry *entry) {
    switch (format) {
    case DEBUGGER_CSPECT:
        add_cspect(out, program, entry);
        break;
    case DEBUGGER_ZESARUX:
        buffer_printf(out, "%s: 0%04XH\n", entry->name, entry->address);
        break;
    case DEBUGGER_OPENMSX: // This is NoICE's format, which has the bank above the address.
        buffer_printf(out, "DEF %s 0%04XH\n", entry->name,
                      bank_or_zero(entry) << 16 | entry->address);
        break;
    case DEBUGGER_MAME:
        add_mame(out, program, entry);
        break;
    case DEBUGGER_WINAPE:
        buffer_printf(out, "%s #%04X\n", entry->name, entry->address);
        break;
    case DEBUGGER_UNREAL:
        add_unreal(out, program, entry);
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
    const SymbolList symbols = symbols_sorted(out->arena, program->names);
    VECTOR(Entry) entries = {0};
    for (size_t i = 0; i < symbols.count; i++) {
        const Symbol *symbol = symbols.items[i];
        int32_t value = 0;
        if (!symbol->hidden && symbol_is_whole(symbol) && rows_symbol_value(symbol, &value)) {
            VECTOR_PUSH(out->arena, &entries, entry_of(program, symbol, value));
        }
    }
    if (format == DEBUGGER_WLA) {
        add_wla(out, entries.items, entries.count);
        return;
    }
    for (size_t i = 0; i < entries.count; i++) {
        // A wider constant would pass for an address that it is not.
        if (entries.items[i].value >= INT16_MIN && entries.items[i].value <= UINT16_MAX) {
            add_entry(out, program, format, &entries.items[i]);
        }
    }
}
