// Reads the operands of WLA's directives.
#include "dialect/wla/wla.h"
#include "front/execute.h"
#include "resolve/eval/bind.h"

static bool is_directive(const Token *token) {
    return token->kind == TOKEN_NAME && *token->text == '.' && word_is_operation(token->name->word);
}

bool wla_has_operand(Command *command) {
    (void)command_accept(command, ',');
    return !command->failed && !command_at_end(command) && !is_directive(command->at);
}

// `#5` and `&5` have been read as numbers, but here they start with an operator.
static bool starts_value(const Token *token) {
    if (token->kind >= TOKEN_NAME) {
        return *token->text != '#' && *token->text != '&';
    }
    return token->sign == ':' || token->sign == '(' || token->sign == '[';
}

const Token *wla_operand_end(const Token *first) {
    const Token *token = first;
    while (token->sign == '+' || token->sign == '-') {
        token++;
    }
    if (token > first && token->blank_before && *token->text == '"') {
        return token; // The signs are an anonymous label, and the string is the next operand.
    }
    size_t depth = 0;
    for (; token->kind != TOKEN_END; token++) {
        const bool follows_value =
            token > first &&
            (token[-1].kind >= TOKEN_NAME || token[-1].sign == ')' || token[-1].sign == ']');
        const bool is_next = follows_value && token->blank_before && starts_value(token);
        if (depth == 0 && (is_next || token->sign == ',' || token->sign == ')')) {
            break;
        }
        if (token->sign == '(' || token->sign == '[') {
            depth++;
        } else if (depth > 0 && (token->sign == ')' || token->sign == ']')) {
            depth--;
        }
    }
    return token;
}

Expr *wla_operand(Command *command) {
    (void)command_accept(command, ',');
    return command_operand_before(command, wla_operand_end(command->at));
}

ExprList wla_operands(Command *command) {
    ExprList items = {0};
    while (wla_has_operand(command)) {
        Expr *item = wla_operand(command);
        if (item && item->kind == EXPR_EMPTY) {
            wla_refuse_next(command);
        }
        VECTOR_PUSH(command_resolver(command)->arena, &items, item);
    }
    return command->failed ? (ExprList){0} : items;
}

int32_t wla_integer(Command *command, int32_t least, int32_t most) {
    int32_t value = 0;
    return command_number(command, wla_operand(command), least, most, &value) ? value : 0;
}

Number wla_real(Command *command) {
    Resolver *resolver = command_resolver(command);
    Expr *operand = wla_operand(command);
    if (operand && !expr_is_constant(bind_expr(resolver, operand, command->line))) {
        command->failed |= operand->kind == EXPR_INVALID;
        (void)command_fail(command, expr_span(operand, command->line),
                           "'%s' needs a number that is known here", command->operation->text);
    }
    return operand && !command->failed ? operand->value.number : 0;
}

const char *wla_string(Command *command) {
    (void)command_accept(command, ',');
    const Token *token = command->at;
    if (token->kind != TOKEN_STRING) {
        (void)command_fail(command, token_span(token, command->line),
                           "'%s' needs a name in quotes here", command->operation->text);
        return NULL;
    }
    command->at++;
    return arena_copy(command_resolver(command)->arena, token->text + 1, token->length - 2);
}

bool wla_keyword(Command *command, const char *word) {
    const bool is_next = !command->failed && token_is_word(command->at, word);
    command->at += is_next;
    return is_next;
}

void wla_refuse_next(Command *command) {
    const Token *token = command->at;
    if (token->kind == TOKEN_END) {
        (void)command_fail(command, token_span(token, command->line), "'%s' needs more here",
                           command->operation->text);
    } else {
        (void)command_fail(command, token_span(token, command->line),
                           "zedasm does not support '%.*s' in '%s'", (int)token->length,
                           token->text, command->operation->text);
    }
}

// After an error the rest of the block is passed over, so that its lines are no further errors.
bool wla_block_goes_on(Assembler *assembler, Command *command, const char *closer) {
    for (;;) {
        if (command->at->kind == TOKEN_END) {
            if (!execute_next_line(assembler, command)) {
                reader_report_open(&assembler->reader, command->span, closer);
                command->failed = true;
                return false;
            }
        } else if (token_is_word(command->at, closer)) {
            command->at++;
            return false;
        } else if (command->failed || command->at->sign == ',') {
            command->at++;
        } else {
            return true;
        }
    }
}
