// The HTML listing is one page that loads nothing, so it can be mailed or opened from a disk.
// html.c writes the frame and calls the other files here for one section each. All text from a
// source goes through html_add_text, so that none of it can become markup.
#ifndef OUTPUT_LISTING_HTML_HTML_H
#define OUTPUT_LISTING_HTML_HTML_H

#include "output/listing/model.h"

// The result is safe as the content of an element and within an attribute's double quotes.
void html_add_text(Buffer *out, const char *text, size_t size);
void html_add_string(Buffer *out, const char *text);
void html_add_number(Buffer *out, uint64_t value);

// Adds `<a href=...` for a line's row, without the `>`. An unlisted line gets no `href`.
void html_start_link(Buffer *out, const Listing *listing, const Line *line);

// Adds a line of source, coloured, with each symbol linked to its definition.
// `scratch` is working memory, kept from one call to the next.
void html_add_code(Buffer *out, const Listing *listing, const Row *row, Buffer *scratch);

void html_write_memory(Buffer *out, const Listing *listing);
void html_write_source(Buffer *out, const Listing *listing);
void html_write_routines(Buffer *out, const Listing *listing);
void html_write_symbols(Buffer *out, const Listing *listing);
void html_write_style(Buffer *out);
void html_write_script(Buffer *out);

#endif
