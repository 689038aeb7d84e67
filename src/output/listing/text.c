// The source part of the text listing.
#include "output/listing/listing.h"

#include "base/printable.h"
#include "output/listing/columns.h"
#include "output/listing/source_walk.h"
#include "output/listing/text_tables.h"

typedef struct TextListing {
    Buffer *out;
    const Listing *listing;
    Columns columns;
} TextListing;

static void end_line(Buffer *out) {
    while (out->size && (out->data[out->size - 1] == ' ' || out->data[out->size - 1] == '\t')) {
        out->size--;
    }
    buffer_add_char(out, '\n');
}

static void write_file(void *context, const Row *row) {
    const TextListing *text = context;
    buffer_add_string(text->out, "=== ");
    printable_add_string(text->out, row->listed->line->origin->file->path);
    buffer_add_char(text->out, '\n');
}

static void write_row(void *context, const Row *row, Severity worst) {
    (void)worst;
    const TextListing *text = context;
    Buffer *out = text->out;
    bool shows_source = row->first;
    uint32_t offset = 0;
    do {
        char *start = buffer_reserve(out, text->columns.width);
        offset = columns_put_row(start, &text->columns, text->listing, row, offset);
        out->size += text->columns.width;
        if (shows_source) {
            const Line *line = row->listed->line;
            printable_add(out, line->text, line_length(line));
            shows_source = false;
        }
        end_line(out);
    } while (offset);
}

static void write_diagnostic(void *context, const Diagnostic *diagnostic, const char *message) {
    (void)diagnostic;
    const TextListing *text = context;
    while (*message) {
        const size_t length = strcspn(message, "\n");
        buffer_add_string(text->out, "*** ");
        buffer_add(text->out, message, length);
        end_line(text->out);
        message += length;
        if (*message == '\n') {
            message++;
        }
    }
}

// Growing the buffer would copy it and keep the old one. Room that goes unused is never touched.
static size_t likely_size(const Listing *listing, const Columns *columns) {
    enum { TABLE_ROW = 100, USE = 16, SLACK = 4096 };
    const size_t rows = listing->row_count + listing->data_size / BYTES_PER_ROW;
    const size_t table_rows =
        listing->symbols.count + listing->routines.count + 2 * listing->memory.blocks.count;
    return listing->text_size + rows * (columns->width + 1) + table_rows * TABLE_ROW +
           listing->program->references.count * USE + listing->diagnostics->list.count * SLACK +
           SLACK;
}

void listing_write_text(Buffer *out, const Program *program, const Diagnostics *diagnostics,
                        const Profile *profile) {
    const Listing listing = listing_gather(out->arena, program, diagnostics, profile);
    TextListing text = {.out = out, .listing = &listing, .columns = columns_measure(&listing)};
    columns_put_headings(buffer_reserve(out, likely_size(&listing, &text.columns)), &text.columns,
                         &listing);
    out->size += text.columns.width;
    buffer_add_string(out, "source\n");
    listing_walk_source(&listing, &(SourceWriter){write_file, write_row, write_diagnostic, &text});
    const char *summary = listing_count_diagnostics(&listing);
    if (*summary) {
        buffer_printf(out, "\n*** %s\n", summary);
    }
    if (!diagnostics->stopped) {
        listing_write_text_tables(out, &listing);
    }
}
