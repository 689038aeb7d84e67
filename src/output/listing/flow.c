// Diagnostics are sorted by line, like the rows, so the two are merged in one pass.
#include "output/listing/flow.h"

#include "diag/text.h"

typedef struct Flow {
    const Listing *listing;
    const FlowWriter *writer;
    size_t next_diagnostic;
    const SourceFile *file;
    Buffer text;
} Flow;

// A diagnostic without a place is due only at the very end.
static uint32_t next_diagnostic_line(const Flow *flow) {
    const Diagnostics *diagnostics = flow->listing->diagnostics;
    const Line *line = flow->next_diagnostic < diagnostics->list.count
                           ? diagnostics->list.items[flow->next_diagnostic]->span.line
                           : NULL;
    return line ? line->sequence : UINT32_MAX;
}

static void write_diagnostics(Flow *flow, uint32_t last_line) {
    const Diagnostics *diagnostics = flow->listing->diagnostics;
    while (flow->next_diagnostic < diagnostics->list.count &&
           next_diagnostic_line(flow) <= last_line) {
        const Diagnostic *diagnostic = diagnostics->list.items[flow->next_diagnostic++];
        flow->text.size = 0;
        diagnostic_write_text(&flow->text, diagnostic, false);
        flow->writer->diagnostic(flow->writer->context, diagnostic, buffer_string(&flow->text));
    }
}

static void write_row(Flow *flow, const Row *row) {
    const Line *line = row->listed->line;
    const bool has_diagnostics = next_diagnostic_line(flow) <= line->sequence;
    if (row->listed->unlisted && !has_diagnostics) {
        return;
    }
    if (line->origin->kind == ORIGIN_FILE && line->origin->file != flow->file) {
        flow->file = line->origin->file;
        flow->writer->file(flow->writer->context, row);
    }
    flow->writer->row(flow->writer->context, row, has_diagnostics);
    if (row->last && has_diagnostics) {
        write_diagnostics(flow, line->sequence);
    }
}

void listing_flow(const Listing *listing, const FlowWriter *writer) {
    Flow flow = {.listing = listing, .writer = writer, .text = {.arena = listing->arena}};
    write_diagnostics(&flow, 0);
    RowReader reader = rows_start(listing->arena, listing->program);
    for (const Row *row = rows_next(&reader); row; row = rows_next(&reader)) {
        write_row(&flow, row);
    }
    write_diagnostics(&flow, UINT32_MAX);
}

static void add_count(Buffer *out, size_t count, bool more, const char *noun) {
    if (count) {
        buffer_printf(out, "%s%s%zu %s%s", out->size ? ", " : "", more ? "more than " : "", count,
                      noun, count == 1 ? "" : "s");
    }
}

const char *listing_verdict(const Listing *listing) {
    const Diagnostics *diagnostics = listing->diagnostics;
    Buffer verdict = {.arena = listing->arena};
    add_count(&verdict, diagnostics->errors, diagnostics->errors_left_out, "error");
    add_count(&verdict, diagnostics->warnings, diagnostics->warnings_left_out, "warning");
    return buffer_string(&verdict);
}
