// Text of the source as HTML: escaped, coloured by token, and with links from the references.
#include "output/listing/html/html.h"

#include "base/printable.h"
#include "output/listing/columns.h"

static const char *entity_of(char character) {
    switch (character) {
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '&':
        return "&amp;";
    case '"':
        return "&quot;";
    default:
        return NULL;
    }
}

// Making text printable can itself add markup characters, so they are replaced afterwards, in
// place and from the end.
void html_add_text(Buffer *out, const char *text, size_t size) {
    const size_t start = out->size;
    printable_add(out, text, size);
    size_t growth = 0;
    for (size_t i = start; i < out->size; i++) {
        const char *entity = entity_of(out->data[i]);
        growth += entity ? strlen(entity) - 1 : 0;
    }
    char *from = buffer_reserve(out, growth);
    out->size += growth;
    for (char *to = from + growth; to != from;) {
        const char *entity = entity_of(*--from);
        if (!entity) {
            *--to = *from;
            continue;
        }
        for (size_t left = strlen(entity); left > 0; left--) {
            *--to = entity[left - 1];
        }
    }
}

void html_add_string(Buffer *out, const char *text) {
    html_add_text(out, text, strlen(text));
}

void html_add_number(Buffer *out, uint64_t value) {
    char digits[sizeof "18446744073709551615"];
    char *end = digits + sizeof digits;
    const char *start = columns_put_decimal(end, value);
    buffer_add(out, start, (size_t)(end - start));
}

void html_start_link(Buffer *out, const Listing *listing, const Line *line) {
    const Program *program = listing->program;
    buffer_add_string(out, "<a");
    const bool has_row = line && line->sequence > 0 && line->sequence <= program->lines.count;
    if (has_row && !program->lines.items[line->sequence - 1].unlisted) {
        buffer_add_string(out, " href=\"#L");
        html_add_number(out, line->sequence);
        buffer_add_char(out, '"');
    }
}

// The line is listed with its #defines as they were typed. Returns `length` for a name that one of
// them has brought in.
static size_t offset_as_listed(const Line *line, size_t length, Span span) {
    const char *name = span.line->text + span.offset;
    Span listed = span;
    while (listed.line != line && listed.line->expansion) {
        listed = span_before_expansion(listed);
    }
    const bool is_same = listed.line == line && listed.length == span.length &&
                         memcmp(line->text + listed.offset, name, span.length) == 0;
    return is_same ? listed.offset : length;
}

// Returns, for each offset in the line, the reference that starts there or NULL.
static const Reference **place_references(Buffer *scratch, const Row *row, size_t length) {
    const Line *line = row->listed->line;
    scratch->size = 0;
    buffer_add_repeated(scratch, 0, length * sizeof(Reference *));
    const Reference **starting_at = (void *)scratch->data;
    for (size_t i = 0; i < row->reference_count; i++) {
        const Span span = row->references[i].span;
        if (span.line->sequence == line->sequence && span.length > 0) {
            const size_t offset = offset_as_listed(line, length, span);
            if (offset + span.length <= length) {
                starting_at[offset] = &row->references[i];
            }
        }
    }
    return starting_at;
}

static void add_reference(Buffer *out, const Listing *listing, const Reference *reference,
                          const char *text) {
    const Symbol *symbol = reference->symbol;
    int32_t value = 0;
    if (reference->defines) {
        buffer_add_string(out, "<dfn>");
    } else {
        html_start_link(out, listing, symbol->kind == SYMBOL_UNDEFINED ? NULL : symbol->line);
        if (symbol->kind != SYMBOL_VARIABLE && rows_symbol_value(symbol, &value)) {
            buffer_add_string(out, " title=\"");
            buffer_add_hex(out, (uint32_t)value, columns_hex_digits((uint32_t)value));
            buffer_printf(out, "h = %d\"", value);
        }
        buffer_add_char(out, '>');
    }
    html_add_text(out, text, reference->span.length);
    buffer_add_string(out, reference->defines ? "</dfn>" : "</a>");
}

// Elements with one-letter names keep a long listing small; the style sheet gives them colours.
static void add_token(Buffer *out, char element, const char *start, const char *end) {
    if (element) {
        buffer_add(out, (char[]){'<', element, '>'}, 3);
    }
    html_add_text(out, start, (size_t)(end - start));
    if (element) {
        buffer_add(out, (char[]){'<', '/', element, '>'}, 4);
    }
}

// Judges a name that no reference covers: a macro's, or a label in a body or in error.
static bool is_label(const Row *row, size_t start, size_t end) {
    const char *text = row->listed->line->text;
    return text[end] == ':' || (start == 0 && !row->statement && *text != '.' && *text != '#');
}

// Whatever is not blank between two tokens, or after the last, is a comment.
static void add_gap(Buffer *out, const char *start, const char *end) {
    const char *comment = start;
    while (comment < end && (*comment == ' ' || *comment == '\t')) {
        comment++;
    }
    html_add_text(out, start, (size_t)(comment - start));
    if (comment < end) {
        add_token(out, 'i', comment, end);
    }
}

static char element_of(TokenKind kind) {
    if (kind == TOKEN_STRING) {
        return 'q';
    }
    return kind >= TOKEN_NUMBER && kind <= TOKEN_FORWARD ? 'u' : '\0';
}

void html_add_code(Buffer *out, const Listing *listing, const Row *row, Buffer *scratch) {
    const ListedLine *listed = row->listed;
    const char *text = listed->line->text;
    const size_t length = line_length(listed->line);
    if (length == 0 || listed->role == LINE_SKIPPED) {
        html_add_text(out, text, length);
        return;
    }
    const Reference **references = place_references(scratch, row, length);
    bool wants_keyword = true;
    size_t at = 0;
    for (const ListedToken *token = listed->tokens; token < listed->tokens + listed->token_count;
         token++) {
        const size_t end = token->offset + token->length;
        if (token->offset > at) {
            add_gap(out, text + at, text + token->offset);
            at = token->offset;
        }
        // A name may be the tail of a token, as in `x&a`.
        if (at + 1 < end && !references[at] && references[at + 1]) {
            html_add_text(out, text + at++, 1);
        }
        if (at < end && references[at]) {
            add_reference(out, listing, references[at], text + at);
            at += references[at]->span.length;
        }
        if (at >= end) {
            continue;
        }
        const bool is_keyword =
            wants_keyword && token->kind == TOKEN_NAME && !is_label(row, at, end);
        add_token(out, (char)(is_keyword ? 'b' : element_of(token->kind)), text + at, text + end);
        wants_keyword = token->kind == TOKEN_SEPARATOR || (wants_keyword && !is_keyword);
        at = end;
    }
    add_gap(out, text + at, text + length);
}
