// The source part of the HTML listing. Rows go in chunks of a known height, which a browser lays
// out only when they come into view, and an include or an expansion is a <details> element.
#include "output/listing/html/html.h"

#include "isa/describe.h"
#include "output/listing/columns.h"
#include "output/listing/source_walk.h"

enum {
    CHUNK_ROWS = 99,
    CHUNK_DIGITS = 2,
    DEEPEST_FOLD = 32, // Browsers flatten elements that nest too deeply.
    HEAT_LEVELS = 5,
    CARD_SLOTS = 8192, // This is several times the number of encodings.
};

typedef struct HtmlSource {
    Buffer *out;
    const Listing *listing;
    Columns columns;
    Buffer scratch;
    size_t chunk_rows;      // This is 0 when no chunk is open.
    size_t chunk_count_end; // That number is written before this offset in `out`.
    size_t folds;           // This many <details> elements are open.
    size_t fold_depths[DEEPEST_FOLD];
    size_t diagnostic_count;
    const IsaEncoding **cards; // This is a hash table of the distinct instructions.
} HtmlSource;

static void close_chunk(HtmlSource *html) {
    if (html->chunk_rows) {
        columns_put_decimal(html->out->data + html->chunk_count_end, html->chunk_rows);
        buffer_add_string(html->out, "</div>\n");
        html->chunk_rows = 0;
    }
}

static void make_room_in_chunk(HtmlSource *html) {
    if (html->chunk_rows == CHUNK_ROWS) {
        close_chunk(html);
    }
    if (html->chunk_rows++ == 0) {
        buffer_add_string(html->out, "<div style=\"--rows:");
        buffer_add_repeated(html->out, '0', CHUNK_DIGITS);
        html->chunk_count_end = html->out->size;
        buffer_add_string(html->out, "\">\n");
    }
}

static void close_folds(HtmlSource *html, size_t depth) {
    for (; html->folds && html->fold_depths[html->folds - 1] >= depth; html->folds--) {
        close_chunk(html);
        buffer_add_string(html->out, "</details>\n");
    }
}

// Returns the include or expansion that starts right after this row, or NULL.
static const Origin *origin_opened(const Program *program, const Row *row) {
    const Line *line = row->listed->line;
    if (!row->last || line->sequence >= program->lines.count) {
        return NULL;
    }
    const ListedLine *next = &program->lines.items[line->sequence];
    const Line *site = next->line->origin->site.line;
    if (!site || site->origin != line->origin || next->unlisted) {
        return NULL;
    }
    return next->line->origin;
}

static size_t card_of(HtmlSource *html, const IsaEncoding *encoding) {
    uint32_t opcode = 0;
    for (size_t i = 0; i < encoding->size; i++) {
        opcode = opcode * 257 + encoding->bytes[i];
    }
    for (size_t slot = opcode % (CARD_SLOTS - 1);; slot = (slot + 1) % CARD_SLOTS) {
        const IsaEncoding *known = html->cards[slot];
        if (!known || (known->form == encoding->form &&
                       memcmp(known->bytes, encoding->bytes, encoding->size) == 0)) {
            html->cards[slot] = encoding;
            return slot;
        }
    }
}

// Each level has a quarter of the time of the one above; the hottest line has the top level.
static int heat_level(const Listing *listing, RowProfile profiled) {
    int level = HEAT_LEVELS;
    for (uint64_t bound = listing->maxima.spent / 2; level > 1 && profiled.spent <= bound;
         bound /= 4) {
        level--;
    }
    return level;
}

static const char *row_class(const Listing *listing, const Row *row, Severity worst) {
    static const char *const HEAT_CLASSES[HEAT_LEVELS + 1] = {"cold", "h1", "h2", "h3", "h4", "h5"};
    const RowProfile profiled = listing_row_profile(listing, row);
    if (worst != SEVERITY_IGNORED) {
        return worst == SEVERITY_ERROR ? "failed" : "noted";
    }
    if (profiled.measured) {
        return HEAT_CLASSES[profiled.executions ? heat_level(listing, profiled) : 0];
    }
    if (row->listed->role != LINE_ASSEMBLED) {
        return row->listed->role == LINE_SKIPPED ? "skipped" : "body";
    }
    return row->listed->in_test ? "test" : NULL;
}

static void add_cell(Buffer *out, const char *open, const char *cells, size_t from, size_t to,
                     const char *close) {
    buffer_add_string(out, open);
    html_add_text(out, cells + from, to - from);
    buffer_add_string(out, close);
}

static void add_cells(HtmlSource *html, const Row *row, const char *cells) {
    const Columns *columns = &html->columns;
    const size_t place = columns->line_end + COLUMNS_FLAGS;
    size_t end = columns->width;
    while (end > place && cells[end - 1] == ' ') {
        end--;
    }
    add_cell(html->out, "<samp>", cells, 0, place, "");
    if (row->encoding) {
        const size_t timing = columns->bytes + 3 * (size_t)row->encoding->size;
        add_cell(html->out, "<b>", cells, place, timing, "</b>");
        add_cell(html->out, "", cells, timing, columns->total_end, "");
    } else if (end > place) {
        add_cell(html->out, "<b>", cells, place, end, "</b>");
    }
    if (row->encoding && end > columns->total_end) {
        add_cell(html->out, " <u>", cells, columns->total_end + 1, columns->spent_end + 1, "</u>");
    }
    buffer_add_string(html->out, "</samp>");
}

// Returns the offset for a further row, as columns_put_row does.
static uint32_t add_row(HtmlSource *html, const char *element, const Row *row, const char *class,
                        uint32_t offset) {
    Buffer *out = html->out;
    const bool shows_source = row->first && offset == 0;
    buffer_add_char(out, '<');
    buffer_add_string(out, element);
    if (shows_source) {
        buffer_add_string(out, " id=\"L");
        html_add_number(out, row->listed->line->sequence);
        buffer_add_char(out, '"');
    }
    if (class) {
        buffer_printf(out, " class=\"%s\"", class);
    }
    if (row->encoding) {
        buffer_add_string(out, " data-card=\"");
        html_add_number(out, card_of(html, row->encoding));
        buffer_add_char(out, '"');
    }
    buffer_add_char(out, '>');
    char cells[COLUMNS_MOST_WIDTH];
    offset = columns_put_row(cells, &html->columns, html->listing, row, offset);
    add_cells(html, row, cells);
    if (shows_source) {
        buffer_add_string(out, "<code>");
        html_add_code(out, html->listing, row, &html->scratch);
        buffer_add_string(out, "</code>");
    }
    buffer_add_string(out, "</");
    buffer_add_string(out, element);
    buffer_add_string(out, ">\n");
    return offset;
}

static void write_row(void *context, const Row *row, Severity worst) {
    HtmlSource *html = context;
    close_folds(html, row->depth);
    const char *class = row_class(html->listing, row, worst);
    const Origin *opened = origin_opened(html->listing->program, row);
    uint32_t offset = 0;
    if (opened && html->folds < DEEPEST_FOLD) {
        close_chunk(html);
        html->fold_depths[html->folds++] = row->depth;
        buffer_add_string(html->out, opened->kind == ORIGIN_FILE
                                         ? "<details open>"
                                         : "<details open class=\"expansion\">");
        offset = add_row(html, "summary", row, class, 0);
        if (offset == 0) {
            return;
        }
    }
    do {
        make_room_in_chunk(html);
        offset = add_row(html, "p", row, class, offset);
    } while (offset);
}

static void write_file(void *context, const Row *row) {
    HtmlSource *html = context;
    if (row->listed->line->sequence == 1 && html->listing->program->definition_lines == 0) {
        return; // The page's heading names this file.
    }
    close_folds(html, row->depth);
    make_room_in_chunk(html);
    buffer_add_string(html->out, "<h3>");
    html_add_string(html->out, row->listed->line->origin->file->path);
    buffer_add_string(html->out, "</h3>\n");
}

static void add_lines(Buffer *out, const char *text) {
    while (*text) {
        const size_t length = strcspn(text, "\n");
        html_add_text(out, text, length);
        buffer_add_char(out, '\n');
        text += length;
        if (*text == '\n') {
            text++;
        }
    }
}

static void write_diagnostic(void *context, const Diagnostic *diagnostic, const char *text) {
    HtmlSource *html = context;
    close_chunk(html);
    if (!diagnostic->span.line) {
        close_folds(html, 0);
    }
    buffer_printf(html->out, "<pre id=\"d%zu\" class=\"%s\">", html->diagnostic_count++,
                  diagnostic->severity == SEVERITY_ERROR ? "error" : "warning");
    add_lines(html->out, text);
    buffer_add_string(html->out, "</pre>\n");
}

// The script shows these cards when the pointer rests on an instruction.
static void write_cards(HtmlSource *html) {
    buffer_add_string(html->out, "<aside id=\"cards\">\n");
    for (size_t slot = 0; slot < CARD_SLOTS; slot++) {
        if (html->cards[slot]) {
            html->scratch.size = 0;
            isa_describe_encoding(&html->scratch, html->cards[slot], NULL);
            buffer_printf(html->out, "<pre id=\"c%zu\" hidden>", slot);
            add_lines(html->out, buffer_string(&html->scratch));
            buffer_add_string(html->out, "</pre>\n");
        }
    }
    buffer_add_string(html->out, "</aside>\n");
}

void html_write_source(Buffer *out, const Listing *listing) {
    HtmlSource html = {.out = out,
                       .listing = listing,
                       .columns = columns_measure(listing),
                       .scratch = {.arena = listing->arena},
                       .cards = ARENA_ARRAY(listing->arena, const IsaEncoding *, CARD_SLOTS)};
    char headings[COLUMNS_MOST_WIDTH];
    columns_put_headings(headings, &html.columns, listing);
    const int width = (int)html.columns.spent_end + 2;
    buffer_printf(out,
                  "<section id=\"source\" style=\"--gutter:%dch\">\n"
                  "<p class=\"headings\"><samp>%.*s</samp><code>source</code></p>\n",
                  width, width, headings);
    listing_walk_source(listing, &(SourceWriter){write_file, write_row, write_diagnostic, &html});
    close_chunk(&html);
    close_folds(&html, 0);
    buffer_add_string(out, "</section>\n");
    write_cards(&html);
}
