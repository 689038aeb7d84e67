// No row of a table starts as a row of the source does, so a script can tell them apart.
#include "output/listing/text_tables.h"

#include "base/printable.h"
#include "output/listing/columns.h"

enum { NAME_WIDTH = 24, LINE_WIDTH = 100, NUMBER_ROOM = 24, USES_COLUMN = 44 };

static void add_spaces_for(Buffer *out, size_t length, size_t width) {
    buffer_add_repeated(out, ' ', length < width ? width - length : 1);
}

static void add_left(Buffer *out, const char *text, size_t width) {
    const size_t start = out->size;
    printable_add_string(out, text);
    add_spaces_for(out, out->size - start, width);
}

// Right-aligned in `width` columns, with at least one space before it.
static void add_number(Buffer *out, uint64_t value, size_t width) {
    char digits[NUMBER_ROOM];
    const char *start = columns_put_decimal(digits + NUMBER_ROOM, value);
    const size_t length = (size_t)(digits + NUMBER_ROOM - start);
    add_spaces_for(out, length, width);
    buffer_add(out, start, length);
}

static void add_hex(Buffer *out, uint32_t value) {
    buffer_add_hex(out, value, columns_hex_digits(value));
}

static void add_place(Buffer *out, const Line *line) {
    char digits[NUMBER_ROOM];
    char *start = columns_put_decimal(digits + NUMBER_ROOM, line->number);
    *--start = ':';
    printable_add_string(out, line->origin->file->path);
    buffer_add(out, start, (size_t)(digits + NUMBER_ROOM - start));
}

static void write_range(Buffer *out, const Range *range, size_t digits) {
    buffer_add_hex(out, range->load, digits);
    buffer_add_char(out, '-');
    buffer_add_hex(out, range->load + range->size - 1, digits);
    add_number(out, range->size, 9);
    buffer_printf(out, "  %-*s", range->line ? 10 : 0, memory_range_state(range));
    if (range->line) {
        add_place(out, range->line);
    }
    if (range->section && range->section->name) {
        buffer_add_string(out, ", section ");
        printable_add_string(out, range->section->name->text);
    }
    if (range->address != range->load) {
        buffer_printf(out, ", runs at %04X", range->address);
    }
    buffer_add_char(out, '\n');
}

static void write_bank(Buffer *out, const Listing *listing, const Area *bank) {
    const char *title = memory_bank_title(&listing->memory, listing->program, bank);
    buffer_add_string(out, title ? "\nMemory map, " : "\nMemory map");
    printable_add_string(out, title ? title : "");
    const size_t digits = columns_hex_digits(bank->start + bank->size - 1);
    buffer_add_string(out, ": ");
    memory_bank_add_totals(out, bank);
    buffer_printf(out, "\n%-*s    bytes  state     from\n", (int)(2 * digits + 1), "range");
    for (size_t i = 0; i < bank->ranges.count; i++) {
        write_range(out, &bank->ranges.items[i], digits);
    }
}

static void write_routine(Buffer *out, const Listing *listing, const Routine *routine) {
    add_left(out, routine->label->name->text, NAME_WIDTH);
    add_left(out, listing_routine_kind(routine), 6);
    buffer_add_repeated(out, ' ',
                        columns_hex_digits(listing->maxima.address) -
                            columns_hex_digits(routine->address));
    add_hex(out, routine->address);
    if (listing->paged && routine->page != NO_BANK) {
        add_number(out, (uint64_t)routine->page, 6);
    } else if (listing->paged) {
        buffer_add_string(out, "     -");
    }
    add_number(out, routine->size, 8);
    if (listing->profile && routine->coverage.instructions) {
        add_number(out, routine->entries, 12);
        add_number(out, routine->coverage.spent, 14);
        buffer_printf(out, "  %u of %u", routine->coverage.reached, routine->coverage.instructions);
    }
    buffer_add_char(out, '\n');
}

static void write_routines(Buffer *out, const Listing *listing) {
    buffer_printf(out, "\nRoutines\n%-*skind  %*s%s%s   bytes%s\n", NAME_WIDTH, "name",
                  (int)columns_hex_digits(listing->maxima.address), "addr",
                  listing->paged ? "  " : "", listing->paged ? listing_bank_word(listing) : "",
                  listing->profile ? "        runs         spent  reached" : "");
    for (size_t i = 0; i < listing->routines.count; i++) {
        write_routine(out, listing, &listing->routines.items[i]);
    }
}

// A file is named only where it changes.
static void add_uses(Buffer *out, size_t line_start, const IndexedSymbol *entry) {
    const SourceFile *file = entry->definition ? entry->definition->origin->file : NULL;
    for (const SymbolUse *use = entry->uses; use; use = use->next) {
        if (use != entry->uses && out->size - line_start > LINE_WIDTH - 6) {
            buffer_add_char(out, '\n');
            line_start = out->size;
            buffer_add_repeated(out, ' ', USES_COLUMN);
        }
        if (use->line->origin->file == file) {
            add_number(out, use->line->number, 0);
        } else {
            buffer_add_char(out, ' ');
            add_place(out, use->line);
            file = use->line->origin->file;
        }
    }
}

static void write_symbol(Buffer *out, const IndexedSymbol *entry) {
    const size_t line_start = out->size;
    add_left(out, entry->symbol->name->text, NAME_WIDTH);
    add_left(out, symbol_index_kind(entry), 6);
    const size_t value_start = out->size;
    int32_t value = 0;
    if (rows_symbol_value(entry->symbol, &value)) {
        add_hex(out, (uint32_t)value);
    } else {
        buffer_add_char(out, '?');
    }
    add_spaces_for(out, out->size - value_start, 9);
    if (entry->definition) {
        add_place(out, entry->definition);
    } else {
        buffer_add_string(out, "(not listed)");
    }
    buffer_add_string(out, entry->uses ? " " : "  unused");
    add_uses(out, line_start, entry);
    buffer_add_char(out, '\n');
}

static void write_symbols(Buffer *out, const SymbolIndex *symbols) {
    bool has_heading = false;
    for (size_t i = 0; i < symbols->count; i++) {
        if (!symbol_index_shows(&symbols->items[i])) {
            continue;
        }
        if (!has_heading) {
            buffer_printf(out, "\nSymbols\n%-*skind  value    defined, then used\n", NAME_WIDTH,
                          "name");
            has_heading = true;
        }
        write_symbol(out, &symbols->items[i]);
    }
}

void listing_write_text_tables(Buffer *out, const Listing *listing) {
    if (listing->profile) {
        const Coverage *coverage = &listing->coverage;
        buffer_printf(
            out, "\nThe tests reached %u of %u instructions and spent %llu T-states there.\n",
            coverage->reached, coverage->instructions, (unsigned long long)coverage->spent);
    }
    for (size_t i = 0; i < listing->memory.banks.count; i++) {
        write_bank(out, listing, &listing->memory.banks.items[i]);
    }
    if (listing->routines.count) {
        write_routines(out, listing);
    }
    write_symbols(out, &listing->symbols);
}
