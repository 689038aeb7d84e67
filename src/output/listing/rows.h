// Merges a program's lines, statements and references into rows, in source order. Rows are made
// one at a time and never stored, so a million of them cost no memory.
#ifndef OUTPUT_LISTING_ROWS_H
#define OUTPUT_LISTING_ROWS_H

#include "ir/program.h"

// A line has a row for each of its statements that takes room, or one row if it has none.
typedef struct Row {
    const ListedLine *listed;
    const Line *site; // This is the line itself, or in a macro the line of the outermost call.
    size_t depth;     // This many includes and expansions enclose the line.
    bool first;       // This is the first row of its line.
    bool last;
    const Reference *references; // These belong to the whole line.
    size_t reference_count;
    const Statement *statement;  // This may be NULL.
    const IsaEncoding *encoding; // This is NULL unless the statement is an instruction.
    // This label is defined here. Of several, one that is not local wins.
    const Symbol *label;
    // A statement, a label or an ORG gives an address, except in a test.
    bool has_address;
    bool has_value;   // The row gives a value to an EQU or a variable.
    uint32_t address; // Without `has_address`, this is where the last statement ended.
    int32_t value;
    int32_t output;
    const Extent *extent;   // The statement starts in this. It is NULL in a test or after an error.
    uint32_t extent_offset; // So many of the extent's bytes come before the statement.
    uint32_t elapsed;       // This counts T-states since the last label, with no branch taken.
} Row;

// An include or an expansion that is being read.
typedef struct Nesting {
    const Origin *origin;
    const Line *call; // This is NULL outside macros.
} Nesting;

typedef struct RowReader {
    Row row;
    const Device *device;   // This device is in force at the row, or is NULL.
    const Section *section; // This is NULL before the source names one.
    uint16_t pages[MOST_SLOTS];

    Arena *arena;
    const Program *program;
    size_t next_line;
    size_t next_reference;
    size_t next_label; // This is an index into row.references.
    size_t next_test;
    size_t next_extent;
    uint32_t extent_taken; // Earlier rows have so many of its bytes.
    const Statement *next_statement;
    const Statement *next_in_test;
    uint32_t here;
    uint32_t elapsed;
    uint32_t elapsed_before_test;
    VECTOR(Nesting) nesting;
} RowReader;

RowReader rows_start(Arena *arena, const Program *program);

// Returns `&reader->row`, or NULL after the last.
const Row *rows_next(RowReader *reader);

// Returns the page that is mapped at `address` as of the current row, or NO_BANK without a device.
int rows_page_at(const RowReader *reader, uint32_t address);

// Tells whether pass 2 ran, which a fatal error prevents. Until then no statement has its `load`.
bool rows_are_laid_out(const Program *program);

// Returns false when errors have left the symbol without a value.
bool rows_symbol_value(const Symbol *symbol, int32_t *value);

#endif
