// Diagnostics are sorted by line, like the rows, so the two are merged in one pass.
#include "output/listing/source_walk.h"

#include "diag/text.h"

typedef struct SourceWalk {
    const Listing *listing;
    const SourceWriter *writer;
    size_t next_diagnostic;
    const SourceFile *file;
    Buffer text;
} SourceWalk;

// A diagnostic without a place is due only at the very end.
static uint32_t next_diagnostic_line(const SourceWalk *walk) {
    const Diagnostics *diagnostics = walk->listing->diagnostics;
    const Line *line = walk->next_diagnostic < diagnostics->list.count
                           ? diagnostics->list.items[walk->next_diagnostic]->span.line
                           : NULL;
    return line ? line->sequence : UINT32_MAX;
}

static void write_diagnostics(SourceWalk *walk, uint32_t last_line) {
    const Diagnostics *diagnostics = walk->listing->diagnostics;
    while (walk->next_diagnostic < diagnostics->list.count &&
           next_diagnostic_line(walk) <= last_line) {
        const Diagnostic *diagnostic = diagnostics->list.items[walk->next_diagnostic++];
        walk->text.size = 0;
        diagnostic_write_text(&walk->text, diagnostic, false);
        walk->writer->diagnostic(walk->writer->context, diagnostic, buffer_string(&walk->text));
    }
}

static Severity worst_severity(const SourceWalk *walk, const Line *line) {
    const Diagnostics *diagnostics = walk->listing->diagnostics;
    Severity worst = SEVERITY_IGNORED;
    for (size_t i = walk->next_diagnostic; i < diagnostics->list.count; i++) {
        const Diagnostic *diagnostic = diagnostics->list.items[i];
        if (!diagnostic->span.line || diagnostic->span.line->sequence > line->sequence) {
            break;
        }
        worst = diagnostic->severity > worst ? diagnostic->severity : worst;
    }
    return worst;
}

static void write_row(SourceWalk *walk, const Row *row) {
    const Line *line = row->listed->line;
    const Severity worst = worst_severity(walk, line);
    const bool has_diagnostics = worst != SEVERITY_IGNORED;
    if (row->listed->unlisted && !has_diagnostics) {
        return;
    }
    if (line->origin->kind == ORIGIN_FILE && line->origin->file != walk->file) {
        walk->file = line->origin->file;
        walk->writer->file(walk->writer->context, row);
    }
    walk->writer->row(walk->writer->context, row, worst);
    if (row->last && has_diagnostics) {
        write_diagnostics(walk, line->sequence);
    }
}

void listing_walk_source(const Listing *listing, const SourceWriter *writer) {
    SourceWalk walk = {.listing = listing, .writer = writer, .text = {.arena = listing->arena}};
    write_diagnostics(&walk, 0);
    RowReader reader = rows_start(listing->arena, listing->program);
    for (const Row *row = rows_next(&reader); row; row = rows_next(&reader)) {
        write_row(&walk, row);
    }
    write_diagnostics(&walk, UINT32_MAX);
}

static void add_count(Buffer *out, size_t count, bool more, const char *noun) {
    if (count) {
        buffer_printf(out, "%s%s%zu %s%s", out->size ? ", " : "", more ? "more than " : "", count,
                      noun, count == 1 ? "" : "s");
    }
}

const char *listing_count_diagnostics(const Listing *listing) {
    const Diagnostics *diagnostics = listing->diagnostics;
    Buffer summary = {.arena = listing->arena};
    add_count(&summary, diagnostics->errors, diagnostics->errors_left_out, "error");
    add_count(&summary, diagnostics->warnings, diagnostics->warnings_left_out, "warning");
    return buffer_string(&summary);
}
