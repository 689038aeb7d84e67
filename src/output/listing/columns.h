// The fixed-width columns to the left of the source, which both listings show.
#ifndef OUTPUT_LISTING_COLUMNS_H
#define OUTPUT_LISTING_COLUMNS_H

#include "output/listing/model.h"

enum { BYTES_PER_ROW = 8, COLUMNS_FLAGS = 2, COLUMNS_MOST_WIDTH = 160 };

// These are offsets in a row. Each column is as wide as its largest number; one not needed has no
// width.
typedef struct Columns {
    size_t line_end; // The line's two flag characters follow.
    size_t page_end;
    size_t load_end;
    size_t address_end;
    size_t bytes; // Data runs on through the two timing columns.
    size_t t_states_end;
    size_t total_end;
    size_t executions_end;
    size_t spent_end;
    size_t width; // This is a multiple of 8, so that tabs in the source keep their alignment.
} Columns;

Columns columns_measure(const Listing *listing);

// These two write exactly `columns->width` characters.
void columns_put_headings(char *out, const Columns *columns, const Listing *listing);

// Starts `offset` bytes into the row's statement. Returns the offset for a further row, or 0.
uint32_t columns_put_row(char *out, const Columns *columns, const Listing *listing, const Row *row,
                         uint32_t offset);

// Writes backward from `end`, and returns where the number starts.
char *columns_put_decimal(char *end, uint64_t value);

// A value or an address takes four digits at least, and a negative value takes eight.
size_t columns_hex_digits(uint32_t value);

#endif
