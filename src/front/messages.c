// ASSERT, ERROR, WARNING and DISPLAY.
#include "front/command.h"
#include "front/directives.h"
#include "resolve/eval/bind.h"
#include "resolve/layout/layout.h"

// The rest of the statement, without its quotes if it is one string.
static const char *read_message(Assembler *assembler, Command *command) {
    const Syntax *syntax = &assembler->syntax;
    const char *start = scan_blanks(command->at);
    command->at =
        scan_is_quote(*start) ? scan_statement_end(syntax, start) : scan_line_end(syntax, start);
    Text text = text_between(start, command->at);
    if (scan_is_quote(*start) && scan_string(syntax, start) == start + text.length) {
        text = (Text){start + 1, text.length - 2};
    }
    return arena_copy(assembler->arena, text.start, text.length);
}

void message_assert(Assembler *assembler, Command *command) {
    Expr *condition = command_operand(assembler, command);
    if (condition) {
        const char *message =
            command_accept(command, ',') ? read_message(assembler, command) : NULL;
        // Bound apart, so that a failure can show what each side of a comparison was.
        if (condition->kind == EXPR_BINARY && condition->left->kind != EXPR_STRING) {
            (void)bind_expr(&assembler->resolver, condition->left, command->line);
            (void)bind_expr(&assembler->resolver, condition->right, command->line);
            condition->positional = condition->left->positional || condition->right->positional;
        } else {
            (void)bind_expr(&assembler->resolver, condition, command->line);
        }
        layout_add_directive(&assembler->resolver, command->line, STATEMENT_ASSERT,
                             (Arguments){.values = &condition, .count = 1, .text = message});
    }
}

void message_error(Assembler *assembler, Command *command) {
    const char *message = read_message(assembler, command);
    (void)report_error(assembler->diagnostics, command->span, "%s",
                       *message ? message : "the source asks for an error here");
}

void message_warning(Assembler *assembler, Command *command) {
    const char *message = read_message(assembler, command);
    (void)report_warning(assembler->diagnostics, WARNING_USER, command->span, "%s",
                         *message ? message : "the source asks for a warning here");
}

// sjasmplus writes /D and rasm {int} before a value. Returns the letter in force after it.
static char read_format(Command *command, char format) {
    const char *at = scan_blanks(command->at);
    for (; at[0] == '/' && strchr("dbchalt", at[1] | ' '); at = scan_blanks(command->at)) {
        format = (char)(strchr("lt", at[1] | ' ') ? format : at[1] | ' ');
        command->at = at + 2;
        (void)command_accept(command, ',');
    }
    const size_t length = *at == '{' ? strcspn(at, "}\n") : 0;
    if (at[0] == '{' && at[length] == '}') {
        command->at = at + length + 1;
        return (char)(strchr("hb", at[1] | ' ') ? at[1] | ' ' : 'd');
    }
    return format;
}

void message_display(Assembler *assembler, Command *command) {
    Buffer formats = {.arena = assembler->arena};
    const size_t first = assembler->parser.operands.count;
    char format = (char)command->directive->variant;
    do {
        format = read_format(command, format);
        Expr *item = command_operand(assembler, command);
        if (!item) {
            return;
        }
        if (item->kind != EXPR_STRING) {
            (void)bind_expr(&assembler->resolver, item, command->line);
        }
        buffer_add_char(&formats, format);
    } while (command_accept(command, ','));
    layout_add_directive(&assembler->resolver, command->line, STATEMENT_DISPLAY,
                         (Arguments){.values = assembler->parser.operands.items + first,
                                     .count = formats.size,
                                     .text = buffer_string(&formats)});
}

// M80's .PRINTX shows the rest of the line as it stands.
void message_print(Assembler *assembler, Command *command) {
    const char *start = command->at;
    command->at = strchr(start, '\n');
    const Text text = text_between(start, command->at);
    Expr string = {.kind = EXPR_STRING,
                   .string = {(const uint8_t *)text.start, (uint32_t)text.length}};
    layout_add_directive(&assembler->resolver, command->line, STATEMENT_DISPLAY,
                         (Arguments){.values = (Expr *[]){&string}, .count = 1, .text = "d"});
}
