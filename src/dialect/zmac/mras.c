#include "dialect/zmac/mras.h"

#include "front/macro/edit.h"
#include "front/parse/tokens.h"

// clang-format off
const Level mras_levels[OP_COUNT] = {
    PRODUCTS(LEVEL_SUM), SUMS(LEVEL_SUM), SHIFTS(LEVEL_SUM), ORDERS(LEVEL_SUM),
    EQUALITIES(LEVEL_SUM), BITWISE(LEVEL_SUM),
};
// clang-format on

// Returns the first operator such as `.or.` inside a token, or an empty text.
static Text find_dotted_operator(const Language *language, const Token *token) {
    const char *open = NULL;
    for (const char *at = token->text; at < token_end(token); at++) {
        if (*at != '.') {
            continue;
        }
        const Text word = text_between(open ? open : at, at + 1);
        const Name *name =
            open ? names_intern(language->lexer.names, word.start, word.length) : NULL;
        if (name && name->word && name->word->expression && word.length > 2) {
            return word;
        }
        open = at;
    }
    return (Text){0};
}

// `!` is OR, `<` is a shift, and `a.or.b` is three words.
static const Token *respell(Assembler *assembler, Command *command, const Token *first,
                            Text *text) {
    const bool is_part_of_pair =
        token_is_attached(first + 1, '=') || token_is_attached(first + 1, '<') ||
        token_is_attached(first + 1, '>') || (!first->blank_before && first[-1].sign == '<');
    if ((first->sign == '!' || first->sign == '<') && !is_part_of_pair && first > command->at) {
        *text = text_of(first->sign == '!' ? "|" : " shl ");
        return first + 1;
    }
    const Text word =
        first->kind == TOKEN_STRING ? (Text){0} : find_dotted_operator(&assembler->language, first);
    if (word.length == 0 || word.length == first->length) {
        return first;
    }
    *text = text_of(arena_printf(
        assembler->arena, "%.*s %.*s %.*s", (int)(word.start - first->text), first->text,
        (int)word.length, word.start, (int)(token_end(first) - text_end(word)), text_end(word)));
    return first + 1;
}

static bool binds_loosely(const Token *token) {
    const bool is_lone_sign = token->sign == '=' && !token[1].sign && !token[-1].sign;
    return is_lone_sign || token_is_word(token, "and") || token_is_word(token, "or") ||
           token_is_word(token, "xor");
}

// zmac applies these after the operators on their right, and here all go from left to right.
static void check_loose_operators(const Command *command) {
    for (const Token *token = command->at; !token_ends_statement(token); token++) {
        if (!binds_loosely(token) || token_ends_statement(token + 1)) {
            continue;
        }
        const Token *value = token + 1;
        const Token *last = value->sign == '(' ? tokens_operand_end(value + 1) : value;
        if (tokens_operand_end(value) > last + 1) {
            (void)report_warning(command_resolver(command)->diagnostics, WARNING_DIALECT,
                                 token_span(token, command->line),
                                 "this is applied in its turn, but zmac applies it after what "
                                 "follows; add parentheses");
            return;
        }
    }
}

bool mras_rewrite(Assembler *assembler, Command *command) {
    if (!command_takes_values(command)) {
        return false;
    }
    if (edit_each(assembler, command, command->at, tokens_statement_end(command->at), respell)) {
        return true;
    }
    check_loose_operators(command);
    return false;
}

// `address<-8` is the high byte. Any other count that is negative is an error.
static void turn_shift(const Command *command, Expr *expr) {
    (void)command;
    if (expr->kind == EXPR_BINARY && expr->op == OP_SHIFT_LEFT && expr->right->kind == EXPR_UNARY &&
        expr->right->op == OP_NEGATE) {
        expr->op = OP_SHIFT_RIGHT;
        expr->right = expr->right->left;
    }
}

void mras_adjust_operands(Command *command, ExprList *operands) {
    dialect_visit_operands(command, operands, turn_shift);
}
