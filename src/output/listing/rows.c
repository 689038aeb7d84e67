// Lines, statements and references are each in source order, so one cursor into each is enough.
#include "output/listing/rows.h"

#include "base/limits.h"

RowReader rows_start(Arena *arena, const Program *program) {
    return (RowReader){.row = {.last = true},
                       .arena = arena,
                       .program = program,
                       .next_statement = program->statements};
}

bool rows_are_laid_out(const Program *program) {
    return program->extents.count > 0;
}

bool rows_symbol_value(const Symbol *symbol, int32_t *value) {
    if (symbol->state != STATE_KNOWN || symbol->value.anchor || !symbol_is_whole(symbol)) {
        return false;
    }
    const Number number = symbol->value.number;
    if (!(number >= INT32_MIN && number <= UINT32_MAX)) {
        return false;
    }
    *value = (int32_t)(int64_t)number;
    return true;
}

int rows_page_at(const RowReader *reader, uint32_t address) {
    if (!reader->device) {
        return NO_BANK;
    }
    return reader->pages[address % ADDRESS_SPACE / reader->device->page_size];
}

static bool constant_argument(const Statement *statement, size_t index, uint32_t *value) {
    const Arguments *arguments = statement->arguments;
    const Expr *expr = index < arguments->count ? arguments->values[index] : NULL;
    if (!expr || !expr_is_constant(expr) ||
        !(expr->value.number >= 0 && expr->value.number <= UINT32_MAX)) {
        return false;
    }
    *value = (uint32_t)expr->value.number;
    return true;
}

static void select_device(RowReader *reader, int32_t index) {
    const Program *program = reader->program;
    reader->device = index > 0 ? &program->devices.items[index] : NULL; // The first device is NONE.
    if (reader->device) {
        const size_t slots = ADDRESS_SPACE / reader->device->page_size;
        memcpy(reader->pages, reader->device->first_pages, slots * sizeof reader->pages[0]);
    }
}

static void map_page(RowReader *reader, const Statement *statement) {
    uint32_t slot = 0;
    uint32_t page = 0;
    if (constant_argument(statement, 0, &slot) && constant_argument(statement, 1, &page) &&
        slot < MOST_SLOTS) {
        reader->pages[slot] = (uint16_t)page;
    }
}

static void obey_directive(RowReader *reader, const Statement *statement) {
    if (statement->kind == STATEMENT_ORIGIN) {
        reader->here = statement->load;
        reader->row.has_address =
            rows_are_laid_out(reader->program) || constant_argument(statement, 0, &reader->here);
        reader->elapsed = 0;
    } else if (statement->kind == STATEMENT_SECTION) {
        reader->section = reader->program->sections.items[statement->arguments->variant];
        reader->here = statement->address;
        reader->row.has_address = rows_are_laid_out(reader->program) && !statement->anchor;
        reader->elapsed = 0;
    } else if (statement->kind == STATEMENT_DEVICE) {
        select_device(reader, statement->arguments->variant);
    } else if (statement->kind == STATEMENT_MAP) {
        map_page(reader, statement);
    }
}

static bool takes_room(const Statement *statement) {
    return statement->kind <= STATEMENT_SPACE && statement->size > 0;
}

// What follows a macro call on its line is due once the expansion ends, so earlier lines count.
static bool is_due(const Statement *statement, const Row *row) {
    return statement && statement->line->sequence <= row->listed->line->sequence;
}

static const Statement **statement_cursor(RowReader *reader) {
    const Program *program = reader->program;
    while (!reader->next_in_test && reader->next_test < program->tests.count) {
        reader->next_in_test = program->tests.items[reader->next_test++].statements;
    }
    return is_due(reader->next_in_test, &reader->row) ? &reader->next_in_test
                                                      : &reader->next_statement;
}

static const Statement *take_statement(RowReader *reader) {
    for (;;) {
        const Statement **cursor = statement_cursor(reader);
        const Statement *statement = *cursor;
        if (!is_due(statement, &reader->row)) {
            return NULL;
        }
        *cursor = statement->next;
        if (takes_room(statement)) {
            return statement;
        }
        obey_directive(reader, statement);
    }
}

static bool line_has_more_rows(RowReader *reader) {
    const Statement *statement = *statement_cursor(reader);
    while (is_due(statement, &reader->row) && !takes_room(statement)) {
        statement = statement->next;
    }
    return is_due(statement, &reader->row);
}

static void follow_origin(RowReader *reader, const Line *line) {
    const Origin *origin = line->origin;
    const Origin *parent = origin->site.line ? origin->site.line->origin : NULL;
    while (reader->nesting.count && VECTOR_LAST(&reader->nesting).origin != origin &&
           VECTOR_LAST(&reader->nesting).origin != parent) {
        reader->nesting.count--;
    }
    if (!reader->nesting.count || VECTOR_LAST(&reader->nesting).origin != origin) {
        const bool inherits = reader->nesting.count && origin->kind != ORIGIN_FILE;
        Nesting nesting = {origin, inherits ? VECTOR_LAST(&reader->nesting).call : NULL};
        if (!nesting.call && origin->kind == ORIGIN_MACRO) {
            nesting.call = origin->site.line;
        }
        VECTOR_PUSH(reader->arena, &reader->nesting, nesting);
    }
    const Line *call = VECTOR_LAST(&reader->nesting).call;
    reader->row.site = call ? call : line;
    reader->row.depth = reader->nesting.count - 1;
}

static void take_references(RowReader *reader, const Line *line) {
    const Reference *all = reader->program->references.items;
    const size_t first = reader->next_reference;
    while (reader->next_reference < reader->program->references.count &&
           all[reader->next_reference].span.line->sequence <= line->sequence) {
        reader->next_reference++;
    }
    reader->row.reference_count = reader->next_reference - first;
    reader->row.references = reader->row.reference_count ? &all[first] : NULL;
    reader->next_label = 0;
}

static void start_line(RowReader *reader) {
    const ListedLine *listed = &reader->program->lines.items[reader->next_line++];
    const bool was_in_test = reader->row.listed && reader->row.listed->in_test;
    if (listed->in_test && !was_in_test) {
        reader->elapsed_before_test = reader->elapsed;
        reader->elapsed = 0;
    } else if (was_in_test && !listed->in_test) {
        reader->elapsed = reader->elapsed_before_test;
    }
    reader->row.listed = listed;
    follow_origin(reader, listed->line);
    take_references(reader, listed->line);
}

static void note_assignment(Row *row, const Reference *reference) {
    if (reference->has_value) {
        row->has_value = true;
        row->value = reference->value;
    } else if (reference->symbol->kind == SYMBOL_CONSTANT) {
        row->has_value = rows_symbol_value(reference->symbol, &row->value);
    }
}

// Takes the definitions of this line, up to a label that belongs to a later statement on it.
static void take_definitions(RowReader *reader) {
    Row *row = &reader->row;
    for (; reader->next_label < row->reference_count; reader->next_label++) {
        const Reference *reference = &row->references[reader->next_label];
        if (!reference->defines) {
            continue;
        }
        const Symbol *symbol = reference->symbol;
        if (symbol->kind != SYMBOL_LABEL) {
            note_assignment(row, reference);
            continue;
        }
        int32_t address = 0;
        const bool is_known = rows_symbol_value(symbol, &address);
        if (!row->last && is_known && (uint32_t)address > row->statement->address) {
            return;
        }
        if (is_known && row->has_address && !row->statement && (uint32_t)address != reader->here) {
            continue; // A label on an ORG line has the old address.
        }
        if (is_known && !row->has_address && !row->listed->in_test) {
            row->has_address = true;
            reader->here = (uint32_t)address;
        }
        if (!row->label || row->label->local || row->label->hidden) {
            row->label = symbol;
        }
        reader->elapsed = 0;
    }
}

static void follow_extents(RowReader *reader, const Statement *statement) {
    const Program *program = reader->program;
    if (reader->row.listed->in_test || reader->next_extent == program->extents.count) {
        return;
    }
    const Extent *extent = &program->extents.items[reader->next_extent];
    if (reader->extent_taken == 0 && extent->first != statement) {
        return;
    }
    reader->row.extent = extent;
    reader->row.extent_offset = reader->extent_taken;
    reader->row.output = extent->output;
    reader->extent_taken += statement->size;
    for (; reader->next_extent < program->extents.count; reader->next_extent++, extent++) {
        if (reader->device && extent->region == reader->device->region) { // MMU may have moved on.
            reader->pages[extent->load / reader->device->page_size] = (uint16_t)extent->bank;
        }
        if (reader->extent_taken <= extent->size) {
            break;
        }
        reader->extent_taken -= extent->size;
    }
    if (reader->next_extent < program->extents.count && reader->extent_taken == extent->size) {
        reader->next_extent++;
        reader->extent_taken = 0;
    }
}

static void advance(RowReader *reader) {
    Row *row = &reader->row;
    const Statement *statement = row->statement;
    row->address = reader->here;
    row->elapsed = reader->elapsed;
    row->encoding = NULL;
    row->extent = NULL;
    if (!statement) {
        return;
    }
    if (statement->kind == STATEMENT_INSTRUCTION && statement->encoding) {
        row->encoding = statement->encoding;
        reader->elapsed += row->encoding->t_states_short;
    }
    follow_extents(reader, statement);
    row->has_address = !row->listed->in_test && !statement->anchor;
    if (row->has_address) {
        row->address = statement->address;
        reader->here = statement->address + statement->size;
    }
}

const Row *rows_next(RowReader *reader) {
    Row *row = &reader->row;
    row->first = row->last;
    if (row->first) {
        if (reader->next_line == reader->program->lines.count) {
            return NULL;
        }
        start_line(reader);
    }
    row->label = NULL;
    row->has_address = false;
    row->has_value = false;
    row->statement = take_statement(reader);
    row->last = !row->statement || !line_has_more_rows(reader);
    take_definitions(reader);
    advance(reader);
    return row;
}
