// The spellings of sjasm 0.42: repeat counts in brackets, ranges, the turns of outer loops, and
// questions about pages.
#include "dialect/sjasm/sjasm.h"
#include "front/macro/edit.h"
#include "front/parse/tokens.h"

#include <string.h>

void sjasm_add_folder(Assembler *assembler, Command *command) {
    const Text name = command_file_name(command);
    if (name.start) {
        VECTOR_PUSH(assembler->arena, &assembler->reader.folders,
                    sources_path_of(assembler->arena, name));
    }
}

// `[count] statement` becomes `.(count) statement`.
void sjasm_expand(Assembler *assembler, Command *command) {
    const Token *open = command->start;
    if (open->kind >= TOKEN_NAME && open->text == command->line->text) {
        open += open[1].sign == ':' ? 2 : 1;
    }
    const Token *close = open->sign == '[' ? tokens_operand_end(open + 1) : NULL;
    if (close && close->sign == ']') {
        Edit edit = edit_begin(assembler, command);
        edit_replace(&edit, open, open + 1, " .(");
        edit_replace(&edit, close, close + 1, ") ");
        (void)edit_finish(&edit);
    }
}

// The dots of `2..7` have been read as parts of the tokens beside them.
static const Token *set_dots_apart(Assembler *assembler, Command *command, const Token *first,
                                   Text *text) {
    (void)command;
    if (first->kind == TOKEN_STRING || token_is_word(first, "..")) {
        return first;
    }
    const Token *end = first + 1;
    if (token_end(first)[-1] == '.' && !end->blank_before && *end->text == '.') {
        end++;
    }
    const Text whole = snippet_between(first, end).text;
    for (size_t i = 0; i + 1 < whole.length; i++) {
        if (whole.start[i] == '.' && whole.start[i + 1] == '.') {
            *text = text_of(arena_printf(assembler->arena, "%.*s .. %.*s", (int)i, whole.start,
                                         (int)(whole.length - i - 2), whole.start + i + 2));
            return end;
        }
    }
    return first;
}

bool sjasm_rewrite(Assembler *assembler, Command *command) {
    DirectiveFunction *const run = command->directive ? command->directive->run : NULL;
    if (run == sjasm_define_pages || run == sjasm_select_pages || run == sjasm_begin_part) {
        return edit_each(assembler, command, command->at, tokens_statement_end(command->at),
                         set_dots_apart);
    }
    if (run) {
        sjasm_check_beside_pages(assembler, command);
    }
    return false;
}

// Repeat counts and blocks are numbered apart. A depth of 1 is the innermost of its kind.
static Expr *read_turn(Assembler *assembler, size_t depth, bool is_of_count) {
    for (const Frame *frame = assembler->reader.frame; frame; frame = frame->outer) {
        if (frame->next_turn && frame->body->is_one_statement == is_of_count && --depth == 0) {
            Expr *turn = parser_leaf(&assembler->parser, EXPR_VALUE);
            turn->value.number = frame->turn;
            return turn;
        }
    }
    return NULL;
}

static Expr *read_count_turn(Assembler *assembler, const Token *first) {
    const Token *last = first;
    while (token_is_attached(last + 1, '%')) {
        last++;
    }
    parser_take_through(&assembler->parser, last);
    return read_turn(assembler, (size_t)(last - first) + 1, true);
}

// sjasm takes all that follows `::` as the page, so only a number that ends its operand is read.
static Expr *read_page_use(Assembler *assembler, const Token *number) {
    if (!sjasm_has_pages(assembler) || number->kind != TOKEN_NUMBER || number->value > UINT8_MAX ||
        tokens_operand_end(number) != number + 1) {
        return NULL;
    }
    Parser *parser = &assembler->parser;
    parser_take_through(parser, number);
    Expr *use = parser_leaf(parser, EXPR_VALUE);
    use->value = sjasm_page_use(assembler, parser->request.line, (uint8_t)number->value).value;
    use->positional = true;
    return use;
}

Expr *sjasm_read_value(Assembler *assembler, const Token *first) {
    const Token *next = assembler->parser.at;
    if (assembler->parser.remainder) {
        return NULL;
    }
    if (first->sign == '%') {
        return read_count_turn(assembler, first);
    }
    if (first->sign == ':' && token_is_attached(next, ':')) {
        return read_page_use(assembler, next + 1);
    }
    if (first->sign == ':' && next->kind == TOKEN_NAME) {
        return dialect_read_page_of(&assembler->parser, next->name, next, next);
    }
    const size_t depth = first->kind == TOKEN_NAME ? strspn(first->name->text, "@") : 0;
    const bool is_turn = depth > 0 && strcmp(first->name->text + depth, "#") == 0;
    return is_turn ? read_turn(assembler, depth, false) : NULL;
}
