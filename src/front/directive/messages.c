// ASSERT, ERROR, WARNING and DISPLAY.
#include "front/directive/directive.h"
#include "front/parse/tokens.h"
#include "resolve/eval/bind.h"

#include <string.h>

// A message without quotes is prose, in which a colon separates nothing.
static const char *read_message(Command *command) {
    const Text text = snippet_unquoted(
        command->at->kind == TOKEN_STRING ? command_rest(command) : command_rest_of_line(command));
    return arena_copy(command_resolver(command)->arena, text.start, text.length);
}

void message_assert(Assembler *assembler, Command *command) {
    Expr *condition = command_operand(command);
    if (!condition) {
        return;
    }
    const char *message = command_accept(command, ',') ? read_message(command) : NULL;
    // The sides of a comparison are bound apart, so that a failure can show what each was.
    if (condition->kind == EXPR_BINARY && condition->left->kind != EXPR_STRING) {
        (void)bind_expr(&assembler->resolver, condition->left, command->line);
        (void)bind_expr(&assembler->resolver, condition->right, command->line);
        condition->positional = condition->left->positional || condition->right->positional;
    } else {
        (void)bind_expr(&assembler->resolver, condition, command->line);
    }
    layout_assert(&assembler->resolver, command->line, condition, message);
}

void message_error(Assembler *assembler, Command *command) {
    const char *message = read_message(command);
    (void)report_error(assembler->diagnostics, command->span, "%s",
                       *message ? message : "the source asks for an error here");
}

void message_warning(Assembler *assembler, Command *command) {
    const char *message = read_message(command);
    (void)report_warning(assembler->diagnostics, WARNING_USER, command->span, "%s",
                         *message ? message : "the source asks for a warning here");
}

// Returns the first letter of a name in lower case, or a blank for any other token.
static char initial_of(const Token *token) {
    return (char)(token->kind == TOKEN_NAME ? *token->text | ' ' : ' ');
}

// A value may follow /D or {int}. Returns the letter of the format in force after it.
static char read_format(Command *command, char format) {
    while (command->at->sign == '/' && command->at[1].length == 1 &&
           strchr("dbchalt", initial_of(command->at + 1))) {
        const char letter = initial_of(command->at + 1);
        if (letter != 'l' && letter != 't') {
            format = letter;
        }
        command->at += 2;
        (void)command_accept(command, ',');
    }
    const Token *close =
        command->at->sign == '{' ? tokens_operand_end(command->at + 1) : command->at;
    if (close > command->at && close->sign == '}') {
        const char letter = initial_of(command->at + 1);
        command->at = close + 1;
        return (char)(letter == 'h' || letter == 'b' ? letter : 'd');
    }
    return format;
}

void message_display(Assembler *assembler, Command *command) {
    Buffer formats = {.arena = assembler->arena};
    const size_t first = assembler->parser.operands.count;
    char format = (char)command->directive->variant;
    do {
        format = read_format(command, format);
        Expr *item = command_operand(command);
        if (!item) {
            return;
        }
        if (item->kind != EXPR_STRING) {
            (void)bind_expr(&assembler->resolver, item, command->line);
        }
        if (item->kind == EXPR_VALUE && item->is_fraction) {
            const char *digits = arena_printf(assembler->arena, "%.10g", item->value.number);
            *item = expr_of_string(text_of(digits));
        }
        buffer_add_char(&formats, format);
    } while (command_accept(command, ','));
    layout_add_directive(&assembler->resolver, command->line, STATEMENT_DISPLAY,
                         (Arguments){.values = assembler->parser.operands.items + first,
                                     .count = formats.size,
                                     .text = buffer_string(&formats)});
}
