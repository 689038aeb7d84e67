// A row is blanked and its numbers are written into place; printf would take most of the time.
#include "output/listing/columns.h"

enum { GAP = 2, TAB_STOP = 8, T_STATES_END = 16, LEAST_TOTAL_WIDTH = 7 };

static const char UNREACHED[] = "#####";

char *columns_put_decimal(char *end, uint64_t value) {
    do {
        *--end = (char)('0' + value % 10);
        value /= 10;
    } while (value);
    return end;
}

static void put_hex(char *end, uint32_t value, size_t digits) {
    for (; digits > 0; digits--, value >>= 4) {
        *--end = "0123456789ABCDEF"[value & 0xF];
    }
}

size_t columns_hex_digits(uint32_t value) {
    size_t digits = 4;
    for (value >>= 16; value; value >>= 4) {
        digits++;
    }
    return digits;
}

static void put_value(char *end, uint32_t value) {
    put_hex(end, value, columns_hex_digits(value));
}

static size_t decimal_width(uint64_t value, size_t least) {
    size_t digits = 1;
    for (; value >= 10; value /= 10) {
        digits++;
    }
    return digits > least ? digits : least;
}

Columns columns_measure(const Listing *listing) {
    const Maxima *maxima = &listing->maxima;
    Columns columns = {.line_end = decimal_width(maxima->line, 5)};
    columns.page_end = columns.line_end + COLUMNS_FLAGS;
    if (listing->paged) {
        columns.page_end += strlen(" page");
    }
    columns.load_end = columns.page_end;
    if (listing->phased) {
        columns.load_end += 1 + columns_hex_digits(maxima->load);
    }
    columns.address_end = columns.load_end + 1 + columns_hex_digits(maxima->address);
    columns.bytes = columns.address_end + GAP;
    columns.t_states_end = columns.bytes + T_STATES_END;
    const size_t two_totals = 2 * decimal_width(maxima->elapsed, LEAST_TOTAL_WIDTH / 2) + 1;
    columns.total_end = columns.t_states_end + 1 + two_totals;
    columns.executions_end = columns.total_end;
    columns.spent_end = columns.total_end;
    if (listing->profile) {
        columns.executions_end += GAP + decimal_width(maxima->executions, strlen(UNREACHED));
        columns.spent_end = columns.executions_end + GAP + decimal_width(maxima->spent, 5);
    }
    columns.width = (columns.spent_end + GAP + TAB_STOP - 1) / TAB_STOP * TAB_STOP;
    return columns;
}

// Returns the end of the text.
static char *put_text(char *out, const char *text) {
    while (*text) {
        *out++ = *text++;
    }
    return out;
}

static void put_text_before(char *end, const char *text) {
    put_text(end - strlen(text), text);
}

void columns_put_headings(char *out, const Columns *columns, const Listing *listing) {
    memset(out, ' ', columns->width);
    put_text_before(out + columns->line_end, "line");
    put_text_before(out + columns->page_end, listing->paged ? listing_bank_word(listing) : "");
    put_text_before(out + columns->load_end, listing->phased ? "load" : "");
    put_text_before(out + columns->address_end, "addr");
    put_text(out + columns->bytes, "bytes");
    put_text_before(out + columns->t_states_end, "T-states");
    put_text_before(out + columns->total_end, "total");
    put_text_before(out + columns->executions_end, listing->profile ? "runs" : "");
    put_text_before(out + columns->spent_end, listing->profile ? "spent" : "");
}

static void put_flags(char *out, const Row *row) {
    const ListedLine *listed = row->listed;
    if (listed->line->origin->kind != ORIGIN_FILE) {
        out[0] = '+';
    } else if (row->depth > 0) {
        out[0] = '>';
    }
    if (listed->role == LINE_SKIPPED) {
        out[1] = '-';
    } else if (listed->role == LINE_RECORDED) {
        out[1] = ':';
    } else if (listed->in_test) {
        out[1] = 'T';
    }
}

static void put_place(char *out, const Columns *columns, const Listing *listing, const Row *row,
                      uint32_t offset) {
    const Statement *statement = row->statement;
    put_value(out + columns->address_end, row->address + offset);
    if (statement && listing->phased) {
        put_value(out + columns->load_end, statement->load + offset);
    }
    if (statement && listing->paged && statement->bank != NO_BANK) {
        columns_put_decimal(out + columns->page_end, (uint64_t)statement->bank);
    }
}

static void put_summary(char *out, uint32_t size, const char *what) {
    *out = '(';
    char *number_end = out + 1 + decimal_width(size, 1);
    columns_put_decimal(number_end, size);
    *put_text(number_end, what) = ')';
}

// Returns false for a statement whose bytes are to be shown one by one.
static bool put_as_summary(char *out, const Statement *statement) {
    const bool is_space = statement->kind == STATEMENT_SPACE;
    const bool is_long = statement->size > BYTES_PER_ROW;
    if (is_space && !statement->bytes) {
        put_summary(out, statement->size, " reserved");
    } else if (is_space && is_long &&
               memcmp(statement->bytes, statement->bytes + 1, statement->size - 1) == 0) {
        char times[] = " x 00";
        put_hex(times + strlen(times), statement->bytes[0], 2);
        put_summary(out, statement->size, times);
    } else if (!statement->bytes || (statement->kind == STATEMENT_BINARY && is_long)) {
        put_summary(out, statement->size, statement->size == 1 ? " byte" : " bytes");
    } else {
        return false;
    }
    return true;
}

static uint32_t put_bytes(char *out, const Statement *statement, uint32_t offset) {
    if (offset == 0 && put_as_summary(out, statement)) {
        return 0;
    }
    const bool wraps = statement->size - offset > BYTES_PER_ROW;
    const uint32_t end = wraps ? offset + BYTES_PER_ROW : statement->size;
    for (; offset < end; offset++, out += 3) {
        put_hex(out + 2, statement->bytes[offset], 2);
    }
    return wraps ? end : 0;
}

static void put_times(char *end, uint32_t before, const IsaEncoding *encoding) {
    char *start = columns_put_decimal(end, (uint64_t)before + encoding->t_states_short);
    if (encoding->t_states != encoding->t_states_short) {
        *--start = '/';
        columns_put_decimal(start, (uint64_t)before + encoding->t_states);
    }
}

static void put_profile(char *out, const Columns *columns, RowProfile profiled) {
    if (profiled.executions) {
        columns_put_decimal(out + columns->executions_end, profiled.executions);
        columns_put_decimal(out + columns->spent_end, profiled.spent);
    } else if (profiled.measured) {
        put_text_before(out + columns->executions_end, UNREACHED);
    }
}

uint32_t columns_put_row(char *out, const Columns *columns, const Listing *listing, const Row *row,
                         uint32_t offset) {
    memset(out, ' ', columns->width);
    if (row->first && offset == 0) {
        columns_put_decimal(out + columns->line_end, row->listed->line->number);
    }
    put_flags(out + columns->line_end, row);
    if (row->has_address) {
        put_place(out, columns, listing, row, offset);
    }
    if (row->encoding) {
        put_times(out + columns->t_states_end, 0, row->encoding);
        put_times(out + columns->total_end, row->elapsed, row->encoding);
        put_profile(out, columns, listing_row_profile(listing, row));
    }
    if (row->statement && !row->listed->in_test) {
        return put_bytes(out + columns->bytes, row->statement, offset);
    }
    if (row->has_value) {
        const size_t digits = columns_hex_digits((uint32_t)row->value);
        out[columns->bytes] = '=';
        put_hex(out + columns->bytes + 1 + digits, (uint32_t)row->value, digits);
    }
    return 0;
}
