// Merges a program's lines, statements and references into rows, in source order. Rows are made
// one at a time and never stored, so a million of them cost no memory.
#ifndef OUTPUT_LISTING_ROWS_H
#define OUTPUT_LISTING_ROWS_H

#include "ir/program.h"

// A line has a row for each of its statements that takes room, or one row if it has none.
typedef struct Row {
    const ListedLine *listed;
    const Line *site; // the outermost call of the macro that the line is part of, else the line
    size_t depth;     // of includes and expansions
    bool first;       // of the rows of its line
    bool last;
    const Reference *references; // those of the whole line
    size_t reference_count;
    const Statement *statement;  // or NULL
    const IsaEncoding *encoding; // NULL unless the statement is an instruction
    const Symbol *label;         // defined here; of several, one that is not local
    bool has_address;            // of the statement, the label or an ORG; never in a test
    bool has_value;              // given to an EQU or a variable
    uint32_t address;            // without `has_address`, where the last statement ended
    int32_t value;
    int32_t output;
    uint32_t elapsed; // T-states since the last label, with no branch taken
} Row;

// An include or an expansion that is being read.
typedef struct Nesting {
    const Origin *origin;
    const Line *call; // NULL outside macros
} Nesting;

typedef struct RowReader {
    Row row;
    const Device *device; // in force at this row, or NULL
    uint16_t pages[MOST_SLOTS];

    Arena *arena;
    const Program *program;
    size_t next_line;
    size_t next_reference;
    size_t next_label; // an index into row.references
    size_t next_test;
    size_t next_extent;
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

// The page that is mapped at `address` as of the current row, or NO_PAGE without a device.
int rows_page_at(const RowReader *reader, uint32_t address);

// Whether pass 2 ran, which a fatal error prevents. Until then no statement has its `load`.
bool rows_are_laid_out(const Program *program);

// False when errors have left the symbol without a value.
bool rows_symbol_value(const Symbol *symbol, int32_t *value);

#endif
