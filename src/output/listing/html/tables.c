// The routines and the cross-reference of the HTML listing.
#include "output/listing/html/html.h"

#include "output/listing/columns.h"

// What a full bar stands for. Reserved space gets no bar, as one buffer would dwarf all the code.
typedef struct Scale {
    uint32_t size;
    uint64_t spent;
} Scale;

static Scale scale_of(const Listing *listing) {
    Scale scale = {0};
    for (size_t i = 0; i < listing->routines.count; i++) {
        const Routine *routine = &listing->routines.items[i];
        if (!routine->reserved && routine->size > scale.size) {
            scale.size = routine->size;
        }
        if (routine->coverage.spent > scale.spent) {
            scale.spent = routine->coverage.spent;
        }
    }
    return scale;
}

static void add_named_link(Buffer *out, const Listing *listing, const Symbol *symbol,
                           const Line *line) {
    html_start_link(out, listing, line);
    buffer_add_char(out, '>');
    html_add_string(out, symbol->name->text);
    buffer_add_string(out, "</a>");
}

static void add_number_cell(Buffer *out, uint64_t value) {
    buffer_add_string(out, "<td class=\"n\">");
    html_add_number(out, value);
    buffer_add_string(out, "</td>");
}

static void add_bar_cell(Buffer *out, uint64_t value, uint64_t largest) {
    const unsigned percent = largest ? (unsigned)((double)value * 100 / (double)largest) : 0;
    buffer_printf(out, "<td class=\"bar\"><i style=\"width:%u%%\"></i></td>", percent);
}

static void add_test_cells(Buffer *out, const Routine *routine, Scale scale) {
    const Coverage *coverage = &routine->coverage;
    if (coverage->instructions == 0) {
        buffer_add_string(out, "<td colspan=\"4\"></td>");
        return;
    }
    add_number_cell(out, routine->entries);
    add_number_cell(out, coverage->spent);
    add_bar_cell(out, coverage->spent, scale.spent);
    buffer_printf(out, "<td class=\"n%s\">%u of %u</td>",
                  coverage->reached < coverage->instructions ? " short" : "", coverage->reached,
                  coverage->instructions);
}

static void write_routine(Buffer *out, const Listing *listing, const Routine *routine,
                          Scale scale) {
    buffer_add_string(out, "<tr><td>");
    add_named_link(out, listing, routine->label, routine->label->line);
    buffer_printf(out, "</td><td>%s</td><td>%04X", listing_routine_kind(routine), routine->address);
    if (listing->paged && routine->page != NO_BANK) {
        buffer_printf(out, " in %s %d", listing_bank_word(listing), routine->page);
    }
    buffer_add_string(out, "</td>");
    add_number_cell(out, routine->size);
    add_bar_cell(out, routine->reserved ? 0 : routine->size, scale.size);
    if (listing->profile) {
        add_test_cells(out, routine, scale);
    }
    buffer_add_string(out, "</tr>\n");
}

void html_write_routines(Buffer *out, const Listing *listing) {
    if (listing->routines.count == 0) {
        return;
    }
    const Scale scale = scale_of(listing);
    buffer_printf(out,
                  "<section id=\"routines\" style=\"--rows:%zu\"><h2>Routines</h2><table>\n"
                  "<tr><th>name</th><th>kind</th><th>address</th><th class=\"n\">bytes</th>"
                  "<th></th>%s</tr>\n",
                  listing->routines.count,
                  listing->profile ? "<th class=\"n\">runs</th><th class=\"n\">spent</th><th></th>"
                                     "<th class=\"n\">reached</th>"
                                   : "");
    for (size_t i = 0; i < listing->routines.count; i++) {
        write_routine(out, listing, &listing->routines.items[i], scale);
    }
    buffer_add_string(out, "</table></section>\n");
}

// The file is named unless it is `*file`, which it then becomes.
static void add_place(Buffer *out, const Listing *listing, const Line *line,
                      const SourceFile **file) {
    html_start_link(out, listing, line);
    buffer_add_char(out, '>');
    if (line->origin->file != *file) {
        *file = line->origin->file;
        html_add_string(out, (*file)->path);
        buffer_add_char(out, ':');
    }
    html_add_number(out, line->number);
    buffer_add_string(out, "</a> ");
}

static void write_symbol(Buffer *out, const Listing *listing, const IndexedSymbol *entry) {
    buffer_add_string(out, "<tr><td>");
    add_named_link(out, listing, entry->symbol, entry->definition);
    buffer_printf(out, "</td><td>%s</td><td>", symbol_index_kind(entry));
    int32_t value = 0;
    if (rows_symbol_value(entry->symbol, &value)) {
        buffer_add_hex(out, (uint32_t)value, columns_hex_digits((uint32_t)value));
    } else {
        buffer_add_char(out, '?');
    }
    buffer_add_string(out, "</td><td>");
    const SourceFile *file = NULL;
    if (entry->definition) {
        add_place(out, listing, entry->definition, &file);
    } else {
        buffer_add_string(out, "not listed");
    }
    buffer_add_string(out, entry->uses ? "</td><td class=\"uses\">" : "</td><td><em>unused</em>");
    for (const SymbolUse *use = entry->uses; use; use = use->next) {
        add_place(out, listing, use->line, &file);
    }
    buffer_add_string(out, "</td></tr>\n");
}

void html_write_symbols(Buffer *out, const Listing *listing) {
    buffer_printf(out,
                  "<section id=\"symbols\" style=\"--rows:%zu\"><h2>Symbols</h2><table>\n"
                  "<tr><th>name</th><th>kind</th><th>value</th><th>defined</th>"
                  "<th>used</th></tr>\n",
                  listing->symbols.count);
    for (size_t i = 0; i < listing->symbols.count; i++) {
        if (symbol_index_shows(&listing->symbols.items[i])) {
            write_symbol(out, listing, &listing->symbols.items[i]);
        }
    }
    buffer_add_string(out, "</table></section>\n");
}
