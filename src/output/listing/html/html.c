// The frame of the HTML listing. The page loads nothing, and needs its script only for comfort.
#include "output/listing/html/html.h"

#include "output/listing/listing.h"
#include "output/listing/source_walk.h"

static const char HEAD[] =
    "<!DOCTYPE html>\n"
    "<html lang=\"en\">\n"
    "<head>\n"
    "<meta charset=\"utf-8\">\n"
    "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
    "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n";

static const char *title_of(const Program *program) {
    const Line *first = program_first_line(program);
    return first ? first->origin->file->path : "Listing";
}

static void write_facts(Buffer *out, const Listing *listing) {
    const char *summary = listing_count_diagnostics(listing);
    if (*summary) {
        buffer_printf(out, "<a id=\"verdict\" class=\"%s\" href=\"#d0\">%s</a>\n",
                      listing->diagnostics->errors ? "error" : "warning", summary);
    }
    const Coverage *coverage = &listing->coverage;
    if (listing->profile) {
        buffer_printf(out, "<span>tests reached %u of %u instructions</span>\n", coverage->reached,
                      coverage->instructions);
    }
    if (listing->profile && coverage->reached < coverage->instructions) {
        buffer_add_string(out, "<button id=\"unreached\" hidden>Next unreached</button>\n");
    }
}

static void write_header(Buffer *out, const Listing *listing) {
    buffer_add_string(out, "<header>\n<h1>");
    html_add_string(out, title_of(listing->program));
    buffer_add_string(out, "</h1>\n");
    write_facts(out, listing);
    buffer_printf(out, "<nav>%s<a href=\"#source\">Source</a>%s<a href=\"#symbols\">Symbols</a>",
                  listing->memory.banks.count ? "<a href=\"#memory\">Memory</a>" : "",
                  listing->routines.count ? "<a href=\"#routines\">Routines</a>" : "");
    buffer_add_string(out, "</nav>\n"
                           "<button id=\"fold\" hidden>Fold expansions</button>\n"
                           "<input id=\"find\" list=\"names\" placeholder=\"Go to symbol\" "
                           "aria-label=\"Go to symbol\" hidden><datalist id=\"names\"></datalist>\n"
                           "</header>\n");
}

// Growing the buffer would copy it and keep the old one. Room that goes unused is never touched.
static size_t likely_size(const Listing *listing) {
    enum { ROW = 150, DATA_BYTE = 10, REFERENCE = 80, TABLE_ROW = 200, FRAME = 256 * 1024 };
    const size_t table_rows =
        listing->symbols.count + listing->routines.count + listing->memory.blocks.count;
    return listing->text_size + listing->row_count * ROW + listing->data_size * DATA_BYTE +
           listing->program->references.count * REFERENCE + table_rows * TABLE_ROW + FRAME;
}

void listing_write_html(Buffer *out, const Program *program, const Diagnostics *diagnostics,
                        const Profile *profile) {
    const Listing listing = listing_gather(out->arena, program, diagnostics, profile);
    buffer_reserve(out, likely_size(&listing));
    buffer_add_string(out, HEAD);
    buffer_add_string(out, "<title>");
    html_add_string(out, title_of(program));
    buffer_add_string(out, "</title>\n");
    html_write_style(out);
    buffer_add_string(out, "</head>\n<body>\n");
    write_header(out, &listing);
    buffer_add_string(out, "<main>\n");
    html_write_memory(out, &listing);
    html_write_source(out, &listing);
    if (!diagnostics->stopped) {
        html_write_routines(out, &listing);
        html_write_symbols(out, &listing);
    }
    buffer_add_string(out, "</main>\n");
    html_write_script(out);
    buffer_add_string(out, "</body>\n</html>\n");
}
