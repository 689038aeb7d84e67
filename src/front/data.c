#include "front/data.h"

#include "base/number.h"
#include "front/command.h"
#include "front/directives.h"
#include "front/segments.h"
#include "resolve/emit/fixup.h"
#include "resolve/eval/bind.h"
#include "resolve/layout/layout.h"

enum { END_MARK = 0x80 };

// How the items of a list become bytes.
typedef struct DataForm {
    unsigned flags;
    uint32_t width;
    Expr *offset; // added to every byte, or NULL
} DataForm;

Statement *data_add(Assembler *assembler, const Line *line, size_t size) {
    Statement *statement = layout_add(&assembler->resolver, line, STATEMENT_DATA, (uint32_t)size);
    statement->bytes = arena_alloc(assembler->arena, size);
    return statement;
}

// The string that an item starts with, if its characters are bytes of their own.
static Expr *string_of(const Assembler *assembler, const DataForm *form, Expr *item) {
    Expr *first = item;
    while (assembler->dialect.operator_takes_last_character && first->kind == EXPR_BINARY) {
        first = first->left;
    }
    return form->width == 1 && first->kind == EXPR_STRING &&
                   (first == item || first->string.size > 1)
               ? first
               : NULL;
}

static bool marks_end(const DataForm *form, const Expr *string, const Line *line) {
    const bool is_character = string->string.size == 1 && line->text[string->offset] == '\'';
    return (form->flags & DATA_MARK_STRING_ENDS) &&
           !(is_character && (form->flags & DATA_CHARACTER_IS_NO_STRING));
}

static void store(Assembler *assembler, Statement *statement, const DataForm *form,
                  uint32_t position, Expr *value, bool marked) {
    Expr mark = expr_of_number(END_MARK);
    Expr sum = form->offset ? expr_of_operation(OP_ADD, form->offset, value) : *value;
    Expr result = marked ? expr_of_operation(OP_OR, &mark, &sum) : sum;
    fixup_add(&assembler->resolver, statement,
              (Fixup){.expr = &result, .position = position, .width = form->width});
}

static void store_string(Assembler *assembler, Statement *statement, const DataForm *form,
                         uint32_t position, const Expr *string, uint32_t size) {
    const bool marked = marks_end(form, string, statement->line);
    for (uint32_t i = 0; i < size; i++) {
        const bool is_last = marked && i + 1 == string->string.size;
        statement->bytes[position + i] = string->string.bytes[i] | (is_last ? END_MARK : 0);
        if (form->offset) {
            Expr character = expr_of_number(string->string.bytes[i]);
            store(assembler, statement, form, position + i, &character, is_last);
        }
    }
}

static uint32_t size_of_items(const Assembler *assembler, ExprList items, const DataForm *form) {
    uint32_t size = 0;
    for (size_t i = 0; i < items.count; i++) {
        const Expr *string = string_of(assembler, form, items.items[i]);
        size += string ? string->string.size : form->width;
    }
    return size;
}

static Statement *add_items(Assembler *assembler, const Line *line, ExprList items,
                            const DataForm *form) {
    const uint32_t start = (form->flags & DATA_LENGTH_FIRST) != 0;
    const uint32_t size = start + size_of_items(assembler, items, form);
    // Values are bound before the statement is added, while `$` is still its start.
    Statement draft = {.line = line, .kind = STATEMENT_DATA};
    draft.bytes = arena_alloc(assembler->arena, size + 1);
    uint32_t position = start;
    for (size_t i = 0; i < items.count; i++) {
        Expr *item = items.items[i];
        Expr *string = string_of(assembler, form, item);
        if (string) {
            const uint32_t plain = string->string.size - (string != item);
            store_string(assembler, &draft, form, position, string, plain);
            position += plain;
            string->string.bytes += plain;
            string->string.size -= plain;
        }
        if (string != item) {
            const uint32_t ahead = assembler->dialect.here_moves_with_items ? position : 0;
            store(assembler, &draft, form, position,
                  bind_ahead(&assembler->resolver, item, line, ahead), false);
            position += form->width;
        }
    }
    if (start) {
        draft.bytes[0] = (uint8_t)(size - 1);
        (void)fixup_check_range(&assembler->resolver, span_of_line(line), (int32_t)size - 1, 1);
    }
    Statement *statement = layout_add(&assembler->resolver, line, STATEMENT_DATA,
                                      size + ((form->flags & DATA_ZERO_AFTER) != 0));
    statement->bytes = draft.bytes;
    statement->fixups = draft.fixups;
    return statement;
}

Statement *data_add_list(Assembler *assembler, const Line *line, ExprList items, unsigned form) {
    return add_items(assembler, line, items, &(DataForm){form, form & DATA_WIDTH, NULL});
}

// The offset of ABYTE is set off from the list by a blank, so it is parsed as a line of its own.
static Expr *read_offset(Assembler *assembler, Command *command) {
    const char *start = scan_blanks(command->at);
    const char *end = start;
    while (!scan_at_statement_end(&assembler->syntax, end) && !scan_is_blank(*end)) {
        end = *end == '(' ? scan_operand_end(&assembler->syntax, end + 1)
                          : scan_token(&assembler->syntax, end);
    }
    return command_operand_in(assembler, command, text_between(start, end));
}

static bool has_string(ExprList items) {
    for (size_t i = 0; i < items.count; i++) {
        if (items.items[i]->kind == EXPR_STRING) {
            return true;
        }
    }
    return false;
}

// Turns $0D0A into a string of two bytes.
static void unpack_hexadecimal(Assembler *assembler, const Line *line, Expr *item) {
    const char *text = line->text + item->offset;
    const uint32_t size = (item->length - 1) / 2;
    if (item->kind == EXPR_VALUE && *text == '$' && size > 1 && size <= sizeof(uint32_t)) {
        const uint32_t value = (uint32_t)(int32_t)item->value.number;
        uint8_t *bytes = arena_alloc(assembler->arena, size);
        for (uint32_t i = 0; i < size; i++) {
            bytes[i] = (uint8_t)(value >> 8 * (size - 1 - i));
        }
        item->kind = EXPR_STRING;
        item->string.bytes = bytes;
        item->string.size = size;
    }
}

void data_values(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    const unsigned flags = (unsigned)command->directive->variant;
    DataForm form = {flags, flags & DATA_WIDTH, NULL};
    if (flags & DATA_OFFSET_FIRST) {
        form.offset = read_offset(assembler, command);
        form.offset = form.offset ? bind_expr(resolver, form.offset, command->line) : NULL;
    }
    ExprList items = command_operands(assembler, command, 1, ANY_NUMBER);
    if (!items.items) {
        return;
    }
    items.count -= items.count > 1 && VECTOR_LAST(&items)->kind == EXPR_EMPTY; // a last comma
    for (size_t i = 0;
         assembler->dialect.long_hexadecimal_is_bytes && form.width == 1 && i < items.count; i++) {
        unpack_hexadecimal(assembler, command->line, items.items[i]);
    }
    if (segments_in_data(assembler)) {
        Expr size = expr_of_number(size_of_items(assembler, items, &form));
        layout_space(resolver, command->line, SPACE_KIND_VARIABLE, &size, NULL);
    } else if ((flags & DATA_OR_COUNT_AND_FILL) && items.count == 2 &&
               items.items[0]->kind != EXPR_STRING) {
        layout_space(resolver, command->line, SPACE_KIND_DATA,
                     bind_expr(resolver, items.items[0], command->line),
                     bind_expr(resolver, items.items[1], command->line));
    } else if ((flags & DATA_MARK_STRING_ENDS) && !(flags & DATA_CHARACTER_IS_NO_STRING) &&
               !has_string(items)) {
        assembler->marks.suspected |= IN(ZMAC);
        (void)command_fail(assembler, command, command->span,
                           "'%s' sets bit 7 at the end of a string, and has none here",
                           command->operation->text);
    } else {
        (void)add_items(assembler, command->line, items, &form);
    }
}

// Packs digits of `bits` each into bytes. `digit_of` gives a digit's value, or -1 to pass over it.
static void add_packed(Assembler *assembler, Command *command, Text text, unsigned bits,
                       int (*digit_of)(char)) {
    Buffer bytes = {.arena = assembler->arena};
    unsigned byte = 0;
    unsigned filled = 0;
    bool is_valid = true;
    for (size_t i = 0; i < text.length; i++) {
        const int digit = digit_of(text.start[i]);
        if (digit >= 0) {
            is_valid = is_valid && digit < 1 << bits;
            byte = byte << bits | (unsigned)digit;
            filled += bits;
        }
        if (filled == 8) {
            buffer_add_byte(&bytes, (uint8_t)byte);
            filled = 0;
        }
    }
    if (!is_valid || filled || !bytes.size) {
        (void)command_fail(assembler, command, command_span_of(command, text),
                           "'%s' takes %u %s for each byte", command->operation->text, 8 / bits,
                           bits == 1 ? "characters" : "hexadecimal digits");
        return;
    }
    memcpy(data_add(assembler, command->line, bytes.size)->bytes, bytes.data, bytes.size);
}

static int hexadecimal_digit(char character) {
    return strchr(" \t,\"'", character) ? -1 : (int)number_digit(character);
}

static int pixel(char character) {
    return scan_is_blank(character) ? -1 : !strchr("-._", character);
}

void data_hexadecimal(Assembler *assembler, Command *command) {
    add_packed(assembler, command, command_rest(assembler, command), 4, hexadecimal_digit);
}

void data_graphic(Assembler *assembler, Command *command) {
    add_packed(assembler, command, command_rest(assembler, command), 1, pixel);
}
