// Decides what the source part of a listing shows, and in what order: rows, the names of files
// as they change, and diagnostics under their lines. A format supplies the functions that write.
#ifndef OUTPUT_LISTING_SOURCE_WALK_H
#define OUTPUT_LISTING_SOURCE_WALK_H

#include "output/listing/model.h"

typedef struct SourceWriter {
    // Comes before the first row from a file, and before the first after each return to it.
    void (*file)(void *context, const Row *row);
    // `worst` is that of the whole line's diagnostics, which follow its last row.
    void (*row)(void *context, const Row *row, Severity worst);
    // `text` is as on a terminal without colour, so it has no control characters.
    void (*diagnostic)(void *context, const Diagnostic *diagnostic, const char *text);
    void *context;
} SourceWriter;

void listing_walk_source(const Listing *listing, const SourceWriter *writer);

// Says how many errors and warnings there are: "2 errors, 1 warning". Empty without any.
const char *listing_count_diagnostics(const Listing *listing);

#endif
