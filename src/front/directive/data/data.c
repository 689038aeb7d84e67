// DB, DW and their relatives.
#include "front/directive/directive.h"
#include "resolve/emit/fixup.h"
#include "resolve/eval/bind.h"
#include "resolve/eval/charmap.h"

enum { END_MARK = 0x80 };

// A list of items on its way into the bytes of a statement.
typedef struct Writer {
    Resolver *resolver;
    Statement draft;
    unsigned form;
    uint32_t width;
    Expr *offset; // This is added to every byte, unless it is NULL.
    uint32_t position;
} Writer;

Statement *data_add(Resolver *resolver, const Line *line, size_t size) {
    Statement *statement = layout_add(resolver, line, STATEMENT_DATA, (uint32_t)size);
    statement->bytes = layout_new_bytes(resolver, size);
    return statement;
}

// In a list of words, a string is a value.
static bool is_text(const Expr *item, uint32_t width) {
    return width == 1 && item->kind == EXPR_STRING;
}

// Applies the character map, which may change the sizes of strings.
static uint32_t size_of_items(Resolver *resolver, const Line *line, ExprList items,
                              uint32_t width) {
    uint32_t size = 0;
    for (size_t i = 0; i < items.count; i++) {
        if (resolver->charmap) {
            (void)charmap_apply(resolver, items.items[i], line);
        }
        size += is_text(items.items[i], width) ? items.items[i]->string.size : width;
    }
    return size;
}

static inline void store_value(Writer *writer, Expr *value) {
    fixup_add(writer->resolver, &writer->draft,
              (Fixup){.expr = value, .position = writer->position, .width = writer->width});
    writer->position += writer->width;
}

static void store_with_offset(Writer *writer, Expr *value, bool is_marked) {
    Expr mark = expr_of_number(END_MARK);
    Expr sum = expr_of_operation(OP_ADD, writer->offset, value);
    Expr result = is_marked ? expr_of_operation(OP_OR, &mark, &sum) : sum;
    store_value(writer, &result);
}

static bool marks_end(const Writer *writer, const Expr *string) {
    const bool is_character =
        string->string.size == 1 && expr_is_quoted(string, writer->draft.line, '\'');
    return (writer->form & DATA_MARK_STRING_ENDS) &&
           !(is_character && (writer->form & DATA_CHARACTER_IS_NO_STRING));
}

static void store_text(Writer *writer, const Expr *string, const Expr *next) {
    const bool goes_on =
        (writer->form & DATA_VALUE_CONTINUES_STRING) && next && next->kind != EXPR_STRING;
    const bool is_marked = !goes_on && marks_end(writer, string);
    for (uint32_t i = 0; i < string->string.size; i++) {
        const bool is_last = is_marked && i + 1 == string->string.size;
        if (writer->offset) {
            Expr character = expr_of_number(string->string.bytes[i]);
            store_with_offset(writer, &character, is_last);
        } else {
            writer->draft.bytes[writer->position++] =
                string->string.bytes[i] | (is_last ? END_MARK : 0);
        }
    }
}

Statement *data_add_list(Resolver *resolver, const Line *line, ExprList items, unsigned form,
                         Expr *offset) {
    // Values are bound before the statement is added, while `$` is still its start.
    Writer writer = {resolver, {.line = line, .kind = STATEMENT_DATA}, form, form & DATA_WIDTH,
                     offset,   (form & DATA_LENGTH_FIRST) ? 1 : 0};
    const uint32_t size = writer.position + size_of_items(resolver, line, items, writer.width);
    writer.draft.bytes = layout_new_bytes(resolver, size + 1);
    for (size_t i = 0; i < items.count; i++) {
        if (is_text(items.items[i], writer.width)) {
            store_text(&writer, items.items[i], i + 1 < items.count ? items.items[i + 1] : NULL);
            continue;
        }
        const uint32_t ahead =
            resolver->dialect->expression.here_moves_with_items ? writer.position : 0;
        Expr *value = bind_ahead(resolver, items.items[i], line, ahead);
        if (offset) {
            store_with_offset(&writer, value, false);
        } else {
            store_value(&writer, value);
        }
    }
    if (form & DATA_LENGTH_FIRST) {
        writer.draft.bytes[0] = (uint8_t)(size - 1);
        (void)fixup_check_range(resolver, span_of_line(line), (int32_t)size - 1, 1);
    }
    Statement *statement =
        layout_add(resolver, line, STATEMENT_DATA, (form & DATA_ZERO_AFTER) ? size + 1 : size);
    statement->bytes = writer.draft.bytes;
    statement->fixups = writer.draft.fixups;
    return statement;
}

static bool has_string(ExprList items) {
    for (size_t i = 0; i < items.count; i++) {
        if (items.items[i]->kind == EXPR_STRING) {
            return true;
        }
    }
    return false;
}

ExprList data_items(const Command *command) {
    ExprList items = command->operands;
    if (items.count > 1 && VECTOR_LAST(&items)->kind == EXPR_EMPTY) {
        items.count--;
    }
    return items;
}

void data_values(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    const unsigned form = (unsigned)command->directive->variant;
    const ExprList items = data_items(command);
    if (command->failed) {
        return;
    }
    if (resolver->layout.only_reserves) {
        Expr size =
            expr_of_number(size_of_items(resolver, command->line, items, form & DATA_WIDTH));
        layout_space(resolver, command->line, SPACE_KIND_VARIABLE, &size, NULL);
    } else if (form == DATA_MARKED_STRINGS && !has_string(items)) {
        assembler->evidence->facts[FACT_MARKED_DATA_WITHOUT_STRING] = true;
        command_reject(command, "sets bit 7 at the end of a string, and has none here");
    } else {
        (void)data_add_list(resolver, command->line, items, form, NULL);
    }
}
