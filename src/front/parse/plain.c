#include "front/parse/plain.h"

#include "front/parse/literal.h"

// Whether the token is a value whatever stands around it.
static inline bool is_plain(const Dialect *dialect, const Token *token) {
    if (token->kind != TOKEN_NAME) {
        return token->kind == TOKEN_NUMBER && !dialect->lexical.radix;
    }
    const Word *word = token->name->word;
    if (*token->text < 'A' || (word && word->expression)) {
        return false;
    }
    return !dialect->extension->read_value || (word && word->shape);
}

static inline Expr *plain_value(Parser *parser, const Token *token) {
    parser->last = token_text(token);
    if (token->kind == TOKEN_NUMBER) {
        return literal_integer(parser, token);
    }
    Expr *name = parser_leaf(parser, EXPR_NAME);
    name->name = token->name;
    return name;
}

bool plain_take_operands(Parser *parser) {
    const Dialect *dialect = &parser->language->dialect;
    for (const Token *first = parser->at; !parser->remainder; first = ++parser->at) {
        const bool is_grouped = first->sign == '(';
        const Token *token = is_grouped ? first + 1 : first;
        if (!is_plain(dialect, token) || (is_grouped && token[1].sign != ')')) {
            break;
        }
        const Token *end = is_grouped ? token + 2 : token + 1;
        if (end->sign != ',' && !token_ends_statement(end)) {
            break;
        }
        Expr *operand = plain_value(parser, token);
        if (is_grouped) {
            const Span span = span_between(parser->request.line, first->text, token_end(end - 1));
            Expr *group = parser_node(parser, EXPR_PARENTHESES, span.offset, span.length);
            group->left = operand;
            operand = group;
        }
        parser_add_operand(parser, operand);
        parser->at = end;
        if (end->sign != ',') {
            parser->last.length = 0;
            return true;
        }
    }
    return false;
}

bool plain_take_operand(Parser *parser) {
    const Token *token = parser->at;
    const Token *limit = parser->request.limit;
    if (parser->remainder || token == limit || !is_plain(&parser->language->dialect, token)) {
        return false;
    }
    const Token *end = token + 1;
    if (end != limit && end->sign != ',' && !token_ends_statement(end)) {
        return false;
    }
    parser_add_operand(parser, plain_value(parser, token));
    parser->at = end;
    parser->last.length = 0;
    return true;
}
